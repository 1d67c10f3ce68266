# What the build can do without. Each is used if it is found; WITH_SYSTEMC=no leaves it out, and =yes insists on it.
WITH_SYSTEMC ?= auto
WITH_Z80 ?= auto
WITH_FST_LIBRARY ?= auto

FOUND := $(shell $(TOOLS) scripts/toolchain.sh headers -I$(VERILATOR_INCLUDE) $(call package_flags,--cflags,systemc) \
  $(CPPFLAGS) $(CXXFLAGS))
HAS_SYSTEMC := $(if $(filter no,$(WITH_SYSTEMC)),,$(filter systemc,$(FOUND)))
HAS_Z80 := $(if $(filter no,$(WITH_Z80)),,$(filter z80ex,$(FOUND)))
HAS_FST_LIBRARY := $(if $(filter no,$(WITH_FST_LIBRARY)),,$(filter fst,$(FOUND)))

# The sources that need each library, and the one that is compiled in their place.
systemc_sources := $(addprefix sim/host/systemc/,modules.cpp signal_types.cpp)
systemc_absent := sim/host/systemc/without_systemc.cpp
z80_sources := $(wildcard cpp_models/z80/*.cpp) $(addprefix sim/boards/digital_group/,chassis.cpp z80_card.cpp)
z80_absent := sim/boards/digital_group/without_z80ex.cpp
fst_sources := sim/observe/readers/fst_reader.cpp
fst_absent := sim/observe/fst/without_library.cpp
SOURCES_LACKING_LIBRARY := $(if $(HAS_SYSTEMC),,$(systemc_sources)) $(if $(HAS_Z80),,$(z80_sources)) \
  $(if $(HAS_FST_LIBRARY),,$(fst_sources))
UNUSED_SOURCES := $(SOURCES_LACKING_LIBRARY) $(if $(HAS_SYSTEMC),$(systemc_absent)) $(if $(HAS_Z80),$(z80_absent)) \
  $(if $(HAS_FST_LIBRARY),$(fst_absent))

SYSTEMC_PACKAGE := $(if $(HAS_SYSTEMC),$(shell $(PKG_CONFIG) --exists systemc 2>/dev/null && echo systemc))
UNPACKAGED_LIBRARIES := $(if $(HAS_Z80),-lz80ex -lz80ex_dasm) $(if $(HAS_SYSTEMC),$(if $(SYSTEMC_PACKAGE),,-lsystemc))

# check_choice NAME,LIBRARY
check_choice = $(call stop_if,$(if $(filter-out auto yes no,$(WITH_$(1))),WITH_$(1)=$(WITH_$(1)): give yes$(comma) no or auto, \
  $(if $(filter yes,$(WITH_$(1))),$(if $(HAS_$(1)),,WITH_$(1)=yes: $(2) was not found))))
require_choices = $(call check_choice,SYSTEMC,SystemC)$(call check_choice,Z80,libz80ex) \
  $(call check_choice,FST_LIBRARY,Verilator's FST library)

say_left_out = printf '  left out  %s\n' $(1);
SAY_WHAT_IS_LEFT_OUT = \
  $(if $(HAS_SYSTEMC),,$(call say_left_out,'SystemC: no --engine systemc and no SystemC modules in the library')) \
  $(if $(HAS_Z80),,$(call say_left_out,'libz80ex: no Z80 and so no Digital Group machine')) \
  $(if $(HAS_FST_LIBRARY),,$(call say_left_out,"Verilator's FST library: FST is read through GTKWave's fst2vcd")) :
