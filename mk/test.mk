# Each folder of tb/, and each of tb/boards, is one doctest program: build/tests/FOLDER.
SUITES := $(filter-out $(addprefix tb/,boards support fuzz tools),$(patsubst %/,%,$(sort $(dir $(wildcard tb/*/* tb/boards/*/*)))))
# The slowest start first, so that no core is left idle at the end.
SLOWEST := package app vti netlist
TESTS := $(addprefix $(BUILD)/tests/,$(SLOWEST) $(filter-out $(SLOWEST),$(notdir $(SUITES))))
test_objects = $(patsubst %.cpp,$(BUILD)/obj/%.o,$(sort $(shell find $(1) -name '*.cpp')))
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

$(BUILD)/obj/tb/%.o: OPTIMISE = -O0

# What the tests must know of the build.
TEST_DEFINES := -DTTL8800_PROGRAM='"$(abspath $(BUILD))/ttl8800"' -DTTL8800_HAS_SYSTEMC=$(if $(HAS_SYSTEMC),true,false) \
  -DTTL8800_HAS_Z80=$(if $(HAS_Z80),true,false)
$(BUILD)/obj/tb/support/support.o: private DEFINES += $(TEST_DEFINES)
$(BUILD)/obj/tb/support/support.o: $(CONTENTS)

$(BUILD)/tests/%: $(call test_objects,tb/support) $(OBJECTS) | $(BUILD)/ttl8800
	$(call say,link,$@)
	@$(LINK) $^ $(LIBRARIES) -lrapidcheck -o $@
$(foreach suite,$(SUITES),$(eval $(BUILD)/tests/$(notdir $(suite)): $(call test_objects,$(suite))))

.PHONY: test-programs test test-long test-verdicts
test-programs: $(BUILD)/ttl8800 $(TESTS)

test: setup-test ## set up, build and run the tests
	@$(MAKE) $(JOBS) test-programs
	@scripts/run-tests.sh $(TESTS)

test-long: setup-test ## run the cases that take too long for `make test`
	@$(MAKE) $(JOBS) test-programs
	@TTL8800_LONG=1 scripts/run-tests.sh $(TESTS)

test-verdicts: setup-build ## hold every pin of the 88-DCDD, VTI and 88-PIO, and see that --check notices
	@$(MAKE) $(JOBS) all
	@$(PYTHON) -B -m scripts.held_pins $(BUILD)/ttl8800 $(HELD)

# A board of Verilog's ordinary forms, which goes through the front end as the real ones do.
$(eval $(call made_with_stamp,forms))
$(NETLISTS)/forms.stamp: private NETLIST_FLAGS = --fixture
$(NETLISTS)/forms.stamp: private NETLIST_SOURCES = tb/netlist/forms
$(NETLISTS)/forms_fast.o $(NETLISTS)/forms_reference.o: OPTIMISE = -O0
$(BUILD)/tests/netlist: $(call netlist_objects,forms)
linters $(BUILD)/obj/tb/netlist/forms_test.o: $(NETLISTS)/forms.stamp
