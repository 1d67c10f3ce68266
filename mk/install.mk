# See docs/tasks/installing.md.
PREFIX ?= /usr/local
PACKAGED := $(BUILD)/package
STAGE = $(DESTDIR)$(PREFIX)
INSTALLED := $(BUILD)/ttl8800 $(BUILD)/demo.dsk $(FIRMWARE) $(CPM_TEST) \
  $(addprefix $(PACKAGED)/,libttl8800.a ttl8800.pc manual.man manual.bash manual.zsh)

# Boards and commands register themselves, so nothing refers to them. As one object they are linked all the same.
$(PACKAGED)/libttl8800.a: $(OBJECTS)
	$(call say,library,$@)
	@$(CXX) $(OPTIMISE) -r -nostdlib $^ -o $(@D)/ttl8800.o
	@rm -f $@ && $(AR) rcs $@ $(@D)/ttl8800.o

# Each major version of fmt has a namespace of its own, so a user of the library needs the one that it was built with.
fmt_major = $(firstword $(subst ., ,$(call package_flags,--modversion,fmt)))
$(PACKAGED)/ttl8800.pc: Makefile $(wildcard mk/*) $(TOOLCHAIN) $(CONTENTS)
	$(call say,pc,$@)
	@printf '%s\n' 'prefix=$${pcfiledir}/../..' 'licence=$(if $(HAS_Z80),GPL-2.0-or-later,MIT)' '' \
	  'Name: ttl8800' 'Version: $(VERSION)' \
	  "Description: The Altair 8800's boards, chip by chip$(if $(HAS_SYSTEMC),$(comma) with SystemC modules)" \
	  "Requires: fmt >= $(fmt_major), fmt < $$(($(fmt_major) + 1)), $(filter-out fmt,$(PACKAGES))" \
	  'Cflags: -std=c++20 $(if $(HAS_SYSTEMC),$(filter -DSC_%,$(DEFINES))) -I$${prefix}/include/ttl8800' \
	  'Libs: -L$${prefix}/lib -lttl8800 $(strip $(UNPACKAGED_LIBRARIES) $(call run_paths,$(LIBRARIES)) $(VERILATOR_LIBRARIES))' > $@

$(PACKAGED)/manual.%: scripts/manual.py $(BUILD)/ttl8800
	$(call say,manual,$@)
	@$(PYTHON) $^ $* > $@

.PHONY: installable install uninstall deb
installable: $(INSTALLED)
$(BUILD)/tests/package: | installable

install: ## install under PREFIX (/usr/local), staged in DESTDIR
	@$(MAKE) $(JOBS) installable
	@BUILD='$(BUILD)' scripts/install.sh '$(STAGE)'

uninstall: ## remove what `make install` put there
	@scripts/install.sh --remove '$(STAGE)'

deb: setup-deb ## make a Debian package in build/
	@$(MAKE) $(JOBS) installable
	@BUILD='$(BUILD)' HAS_SYSTEMC=$(HAS_SYSTEMC) HAS_Z80=$(HAS_Z80) scripts/deb.sh $(VERSION)
