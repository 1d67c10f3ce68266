# The library and the program. Sources are found by folder, so a new file needs no line here.
include mk/toolchain.inc
include mk/optional.inc
GEN := $(BUILD)/gen

OPTIMISE ?= -O2
WARNINGS := -Wall -Wextra
REQUIRED_PACKAGES := fmt tomlplusplus libpng sdl2 zlib libzip sndfile libedit
PACKAGES := $(REQUIRED_PACKAGES) $(SYSTEMC_PACKAGE)
INCLUDES := -I. -I$(GEN) -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd \
  $(call as_system,$(call package_flags,--cflags,$(PACKAGES)))
# Debian's SystemC is built as C++17, and links with C++20 code only if it is told so.
DEFINES := -DTTL8800_VERSION='"$(VERSION)"' -DSC_CPLUSPLUS=201703L
LIBRARIES := $(call with_run_paths,$(call package_flags,--libs,$(PACKAGES))) $(UNPACKAGED_LIBRARIES) $(VERILATOR_LIBRARIES)
# g++ collects its garbage from 128 MB on, most of which the precompiled header takes.
COMPILER_HEAP := $(if $(findstring Free Software,$(shell $(CXX) --version 2>/dev/null)),--param=ggc-min-heapsize=500000)
COMPILE = $(CXX) -std=c++20 $(OPTIMISE) $(WARNINGS) $(DEFINES) $(INCLUDES) $(COMPILER_HEAP) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP
LINK = $(CXX) $(CXXFLAGS) $(LDFLAGS)
say = @printf '  %-9s %s\n' $(1) $(2); mkdir -p $(@D)

PAGE_SOURCES := $(wildcard sim/host/web/*.cpp)
SOURCES := $(filter-out sim/app/main.cpp sim/assets/% $(PAGE_SOURCES) $(UNUSED_SOURCES),$(sort $(shell find cpp_models sim -name '*.cpp')))
FIRMWARE := $(patsubst sim/assets/firmware/%.asm,$(BUILD)/firmware/%.hex,$(wildcard sim/assets/firmware/*.asm))
ASSETS := $(sort $(FIRMWARE) $(wildcard sim/assets/machines/*.toml sim/assets/data/* sim/assets/card/* waves/*.gtkw) \
  sim/boards/user/card_model.hpp)
OBJECTS := $(GEN)/assets.o

# All that is compiled depends on this file, so another compiler, Verilator, fmt or flag builds it afresh.
TOOLCHAIN := $(BUILD)/toolchain.txt
toolchain := $(shell $(TOOLS) scripts/toolchain.sh versions) $(COMPILE)
$(eval $(call remember,$(TOOLCHAIN),toolchain))
$(TOOLCHAIN):
	@$(require_toolchain)$(call write_down,toolchain)

# A precompiled header fits only code that is optimised as it was.
precompiled = $(GEN)/precompiled-$(1)/precompiled.hpp
PRECOMPILED := $(call precompiled,O0).gch $(call precompiled,O2).gch

include mk/fst.inc

-include mk/netlists.inc

# Every program holds assets.o, so each is linked afresh when a library comes or goes.
CONTENTS := $(BUILD)/contents.txt
contents := $(abspath $(BUILD)) $(LINK) $(LIBRARIES) $(TOPS) $(UNUSED_SOURCES) $(WITH_SYSTEMC) $(WITH_Z80) $(WITH_FST_LIBRARY)
missing_for_program = $(shell command -v pasmo >/dev/null || echo pasmo; \
  for each in $(REQUIRED_PACKAGES); do $(PKG_CONFIG) --exists $$each || echo $$each; done)
require_packages = $(call stop_if,$(if $(missing_for_program),not found: $(missing_for_program) (try 'make setup-build')))
$(eval $(call remember,$(CONTENTS),contents))
$(CONTENTS):
	@$(require_toolchain)$(require_choices)$(require_packages)$(call write_down,contents)
$(BUILD)/obj/sim/app/main.o $(GEN)/assets.o: $(CONTENTS)
# Nothing of the program is made before those checks, in whatever order make takes the work.
$(NETLIST_HEADERS) $(filter $(GEN)/verilated% $(BUILD)/obj/fst/%,$(OBJECTS)): | $(CONTENTS)

$(GEN)/precompiled-%/precompiled.hpp.gch: mk/precompiled.hpp $(TOOLCHAIN) | $(CONTENTS)
	$(call say,headers,-$*)
	@cp $< $(@D)
	@$(COMPILE) -$* -MF /dev/null -x c++-header $(@:.gch=) -o $@

# g++ 12 does not keep `#pragma GCC diagnostic` in a precompiled header, and then finds overflows in <string> that the
# library has marked as false. So a file that draws any word is compiled again without the header, and that is shown.
compile_quickly = $(COMPILE) -include $(call precompiled,$(if $(filter -O0,$(OPTIMISE)),O0,O2)) -Werror -Wfatal-errors \
  -c $< -o $@ 2>/dev/null || $(COMPILE) -c $< -o $@
$(BUILD)/obj/%.o: %.cpp $(TOOLCHAIN) | $(NETLIST_HEADERS) $(PRECOMPILED)
	$(call say,c++,$<)
	@$(compile_quickly)

# Code that runs once, at the start or the end, is not worth the optimiser's time.
COLD := %_command %_report %/machine_file %/machine_spec %/results_feature %/engine_feature %/signal_types \
  %/channel_map %/rule_table %/selection %/save_disks %/picture_feature %/load_program %/settings %/quantities \
  %/main %/options %/find_pin %/fault_feature %/testbench_feature %/snapshot_feature \
  %/pace_feature %/panel_feature %/prompt_feature %/trace_feature %/window_feature %_warning %/disk_notes %/disk_remarks %/demo_disk %/listing \
  %/terminal_panel %/script %/script_player %/findings %/signal_on_pin %/file_ledger %/part_values %/machine/machine %/chassis \
  %/machine/delays %/families %/power_up %/pin_margins %/timed/figures %/timed/paths \
  %/basic_listing %/text_files %/foreign_images %/foreign_systems %/recognition %/find_layout \
  %/completion %/addresses %/symbols_argument %/line_editor %/reading_flags %/card_feature %/pio_device \
  $(addprefix sim/boards/user/,fitting raster pio_socket) \
  $(addprefix sim/observe/diagnosis/,anatomy wiring trial case readings assessment doubts text_answers trials/%) \
  $(addprefix sim/,$(addsuffix /%,app/diagnose app/disk app/sweep host/cache host/card host/snapshot observe/conform observe/replay))
$(addprefix $(BUILD)/obj/,$(addsuffix .o,$(COLD))): OPTIMISE = -O0

include mk/units.inc
# Each folder's cold sources are a unit, but for two that read a large library which their neighbours do not need.
# Optimised code is in no unit, so that what is inlined does not depend on the file next door.
IN_UNITS := $(filter-out %/options.cpp %/signal_types.cpp,$(filter $(COLD:=.cpp),$(SOURCES)))
cold_in = $(foreach source,$(IN_UNITS),$(if $(filter $(1),$(dir $(source))),$(source)))
# Of an inline function's copies the linker keeps the first, so the units go last.
OBJECTS := $(call objects_of,$(filter-out $(IN_UNITS),$(SOURCES))) $(OBJECTS) \
  $(foreach folder,$(sort $(dir $(IN_UNITS))),$(call unit,$(folder)cold,$(call cold_in,$(folder))))

# Words that are stored one by one and then loaded as a vector would stall the processor at every step.
$(BUILD)/obj/sim/kernel/skipping/known_steps.o: private CXXFLAGS += -fno-tree-vectorize

$(FIRMWARE): | $(TOOLCHAIN) $(CONTENTS)
$(BUILD)/firmware/%.hex: sim/assets/firmware/%.asm $(wildcard sim/assets/firmware/*.inc)
	$(call say,pasmo,$<)
	@pasmo -I sim/assets/firmware --hex $< $@

# The 88-DCDD's test also runs under CP/M, where a name has eight letters.
CPM_TEST := $(BUILD)/firmware/dcddtest.com
all: $(CPM_TEST)
$(CPM_TEST): sim/assets/firmware/dcdd-test.asm $(wildcard sim/assets/firmware/*.inc) | $(TOOLCHAIN) $(CONTENTS)
	$(call say,pasmo,$@)
	@pasmo -I sim/assets/firmware --bin $< $@

# pasmo writes an empty HEX file for a program that reaches FFFFh.
$(BUILD)/firmware/boot.hex: sim/assets/firmware/boot.asm $(wildcard sim/assets/firmware/*.inc) scripts/binary_to_hex.py
	$(call say,pasmo,$<)
	@pasmo -I sim/assets/firmware --bin $< $(@:.hex=.bin)
	@$(PYTHON) scripts/binary_to_hex.py $(@:.hex=.bin) 0xFF00 > $@

$(GEN)/assets.cpp: scripts/embed.py $(ASSETS)
	$(call say,embed,$@)
	@$(PYTHON) scripts/embed.py $@ $(ASSETS)

$(GEN)/assets.o: $(GEN)/assets.cpp $(TOOLCHAIN)
	@$(COMPILE) -c $< -o $@

# Boards, commands and features register themselves, so programs link every object.
$(BUILD)/ttl8800: $(BUILD)/obj/sim/app/main.o $(OBJECTS)
	$(call say,link,$@)
	@$(LINK) $^ $(LIBRARIES) -o $@
	@$(SAY_WHAT_IS_LEFT_OUT)

-include $(shell find $(BUILD)/obj $(GEN) -name '*.d' 2>/dev/null)
