# The tools, and what they offer. Nothing here may fail while it is read: `make help` works with nothing installed.
VERILATOR ?= verilator
PYTHON ?= python3
YOSYS ?= yosys
# $(shell) is not given the variables of make's command line.
PKG_CONFIG = PKG_CONFIG_PATH='$(PKG_CONFIG_PATH)' pkg-config
TOOLS = PKG_CONFIG_PATH='$(PKG_CONFIG_PATH)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' PYTHON='$(PYTHON)' \
  YOSYS='$(YOSYS)' MAKE_VERSION='$(MAKE_VERSION)'
VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# In a recipe, these end make with one line.
stop_if = $(if $(strip $(1)),$(error $(strip $(1))))
require_toolchain = $(call stop_if,$(shell $(TOOLS) scripts/toolchain.sh complaint))

# package_flags FLAG,PACKAGES. One at a time, since a part's testbench needs fmt and may lack the others.
package_flags = $(shell for each in $(2); do $(PKG_CONFIG) $(1) $$each 2>/dev/null; done)
as_system = $(patsubst -I%,-isystem %,$(1))
# A library from outside the system's folders, such as conda's fmt, must also be found when the program runs.
comma := ,
run_paths = $(patsubst -L%,-Wl$(comma)-rpath$(comma)%,$(sort $(filter -L%,$(1))))
with_run_paths = $(1) $(call run_paths,$(1))
FMT_LIBRARIES := $(call with_run_paths,$(call package_flags,--libs,fmt))
# Under clang++ Verilator's runtime calls libatomic, which not every system has.
VERILATOR_LIBRARIES := -pthread $(if $(findstring /,$(shell $(CXX) -print-file-name=libatomic.so 2>/dev/null)),-latomic)

# $(eval $(call remember,FILE,VARIABLE)) has FILE made again when the variable differs from what it holds. FILE's
# recipe ends with $(call write_down,VARIABLE).
define remember
ifneq ($$(strip $$(shell cat $(1) 2>/dev/null)),$$(strip $$($(2))))
.PHONY: $(1)
endif
endef
write_down = mkdir -p $(@D) && printf '%s\n' '$(subst ','\'',$(strip $($(1))))' > $@
