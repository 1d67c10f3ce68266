# Each folder of tb/, and each of tb/boards, is one doctest program: build/tests/FOLDER.
SUITES := $(filter-out $(addprefix tb/,boards support fuzz tools web),$(patsubst %/,%,$(sort $(dir $(wildcard tb/*/* tb/boards/*/*)))))
# The slowest start first, so that no core is left idle at the end.
SLOWEST := package app vti netlist
TESTS := $(addprefix $(BUILD)/tests/,$(SLOWEST) $(filter-out $(SLOWEST),$(notdir $(SUITES))))
# A folder's files of cases are one unit, but for one that has flags of its own. Its helpers may serve other programs too.
cases_among = $(filter-out %/exercisers_test.cpp,$(filter %_test.cpp,$(1)))
suite_objects = $(call unit,$(1)/cases,$(call cases_among,$(2))) $(call objects_of,$(filter-out $(call cases_among,$(2)),$(2)))
test_objects = $(call suite_objects,$(1),$(filter-out $(PART_CASES),$(sort $(shell find $(1) -name '*.cpp'))))
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

$(BUILD)/obj/tb/%.o: OPTIMISE = -O0

# What the tests must know of the build.
TEST_DEFINES := -DTTL8800_PROGRAM='"$(abspath $(BUILD))/ttl8800"' -DTTL8800_HAS_SYSTEMC=$(if $(HAS_SYSTEMC),true,false) \
  -DTTL8800_HAS_Z80=$(if $(HAS_Z80),true,false)
$(BUILD)/obj/tb/support/support.o: private DEFINES += $(TEST_DEFINES)
$(BUILD)/obj/tb/support/support.o: $(CONTENTS)

# Each program holds the whole simulator, so a faster linker is tried first. The usual one has the last word.
FAST_LINKER := $(shell for each in lld gold; do command -v ld.$$each >/dev/null && echo $$each && break; done)
link_test = $(LINK) $^ $(LIBRARIES) -lrapidcheck -o $@
$(BUILD)/tests/%: $(call test_objects,tb/support) $(OBJECTS) | $(BUILD)/ttl8800
	$(call say,link,$@)
	@$(if $(FAST_LINKER),$(link_test) -fuse-ld=$(FAST_LINKER) -Wl$(comma)--fatal-warnings 2>/dev/null ||) $(link_test)
$(foreach suite,$(SUITES),$(eval $(BUILD)/tests/$(notdir $(suite)): $(call test_objects,$(suite))))

.PHONY: test-programs test test-long test-verdicts test-diagnosis test-cards
test-programs: $(BUILD)/ttl8800 $(TESTS)

test: setup-test ## set up, build and run the tests
	@$(MAKE) $(JOBS) test-programs
	@scripts/run-tests.sh $(TESTS)

test-long: setup-test ## run the cases that take too long for `make test`
	@$(MAKE) $(JOBS) test-programs
	@TTL8800_LONG=1 scripts/run-tests.sh $(TESTS)

test-cards: setup-test ## run the slow cases of --card and `conform` alone
	@$(MAKE) $(JOBS) all $(BUILD)/tests/cards
	@TTL8800_LONG=1 scripts/run-tests.sh $(BUILD)/tests/cards

test-verdicts: setup-build ## hold every pin of the 88-DCDD, VTI and 88-PIO, and see that --check notices
	@$(MAKE) $(JOBS) all
	@$(PYTHON) -B -m scripts.held_pins $(BUILD)/ttl8800 $(HELD)

# The dictionaries are kept with the build, and made afresh for each new program.
test-diagnosis: setup-build ## play the owners of hundreds of sick boards against `diagnose`; PATIENTS=pio picks
	@$(MAKE) $(JOBS) all
	@test ! -d $(BUILD)/cache || find $(BUILD)/cache -type f ! -newer $(BUILD)/ttl8800 -delete
	@XDG_CACHE_HOME=$(abspath $(BUILD))/cache $(PYTHON) -B -m scripts.diagnosis $(BUILD)/ttl8800 $(PATIENTS)

# A board of Verilog's ordinary forms, which goes through the front end as the real ones do.
$(eval $(call made_with_stamp,forms))
$(NETLISTS)/forms.stamp: private NETLIST_FLAGS = --fixture
$(NETLISTS)/forms.stamp: private NETLIST_SOURCES = tb/netlist/forms
$(NETLISTS)/forms_fast.o $(NETLISTS)/forms_reference.o: OPTIMISE = -O0
$(BUILD)/tests/netlist: $(call netlist_objects,forms)
linters $(addprefix $(BUILD)/obj/tb/netlist/,forms_test.o cases.unit.o): $(NETLISTS)/forms.stamp

# The same for the timed build.
$(eval $(call made_with_stamp,breadboard))
$(NETLISTS)/breadboard.stamp: private NETLIST_FLAGS = --fixture --fast-only
$(NETLISTS)/breadboard.stamp: private NETLIST_SOURCES = rtl/chips tb/delays/boards
$(NETLISTS)/breadboard_fast.o: OPTIMISE = -O0
$(BUILD)/tests/delays: $(NETLISTS)/breadboard_fast.o $(NETLISTS)/breadboard_tables.o
linters $(addprefix $(BUILD)/obj/tb/delays/,gates_test.o cases.unit.o): $(NETLISTS)/breadboard.stamp
