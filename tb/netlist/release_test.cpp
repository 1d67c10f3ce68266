// Letting go of a held pin.
#include "sim/machine/find_pin.hpp"
#include "tb/netlist/history.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

MachineSpec with_controller(bool reference) {
  MachineSpec spec;
  spec.add_board("dcdd");
  spec.evaluate_everything = reference;
  return spec;
}

// B4 is a 7404. Its pin 3 is on the cable's read data, which is high while no drive is selected.
TEST_CASE("release: an inverter's pins return to their nets, in a trace too") {
  for (const bool reference : {false, true}) {
    CAPTURE(reference);
    Machine machine(with_controller(reference));
    History history(machine.signals);
    const FoundPin input = find_pin(machine, "the test", "dcdd1.b4.3");
    const FoundPin output = find_pin(machine, "the test", "dcdd1.b4.4");
    const auto traced = [&] {
      history.watch({input.name, output.name});
      const auto level = [&](const FoundPin& pin) {
        return machine.signals.value(machine.signals.find_named(pin.name)->signal);
      };
      return fmt::format("{}{}", level(input), level(output));
    };
    machine.processor->run_until(10 * microsecond);
    CHECK(traced() == "10");
    input.netlist.hold_pin(input.pin, false);
    CHECK(traced() == "01");
    output.netlist.hold_pin(output.pin, false);
    CHECK(traced() == "00");
    output.netlist.release_pin(output.pin);
    CHECK(traced() == "01");
    input.netlist.release_pin(input.pin);
    CHECK(traced() == "10");
    CHECK(input.netlist.held_pins().empty());
  }
}

TEST_CASE("release: with delays it is refused, and the pin stays held") {
  MachineSpec spec = with_controller(false);
  spec.settings.assign("delays=typ");
  Machine machine(spec);
  const FoundPin found = find_pin(machine, "the test", "dcdd1.b4.3");
  found.netlist.hold_pin(found.pin, false);
  CHECK_THROWS_AS(found.netlist.release_pin(found.pin), InputError);
  CHECK(!found.level());
}

}  // namespace
}  // namespace ttl8800::test
