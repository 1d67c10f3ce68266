#include "sim/boards/pio/pio_device.hpp"

#include "cpp_models/parallel/devices.hpp"

namespace ttl8800 {

std::string pio_device_setting(Machine& machine) {
  return machine.settings.choice(
      "pio.device", "terminal", {"terminal", "vlct", "loopback", "none"},
      "what is on the cable; a terminal is the console, or else pio.input and pio.output");
}

int pio_address_setting(Machine& machine, const std::string& device) {
  return machine.settings.address("pio.address", device == "vlct" ? 0x02 : 0x04, 0xFE, 2,
                                  "control port; the data port is the next");
}

std::unique_ptr<ParallelDevice> make_pio_device(Machine& machine, const std::string& device,
                                                Peripheral& far_end) {
  Settings& settings = machine.settings;
  const bool wired =
      machine.console_card == "pio" || settings.given("pio.input") || settings.given("pio.output");
  if (device == "terminal") {
    const Time input = settings.duration("pio.input_time", 10 * microsecond, 0, 10 * second,
                                         "how long the device takes to fetch a byte");
    const Time output = settings.duration("pio.output_time", 10 * microsecond, microsecond, 10 * second,
                                          "how long the device takes to print a byte");
    return std::make_unique<HandshakingDevice>(far_end, input, output);
  }
  if (device == "vlct") {
    if (!wired) throw InputError("pio.device: the VLCT's keys need console=pio or pio.input");
    return std::make_unique<Vlct>(far_end);
  }
  if (wired)
    throw InputError("pio.device: '{}' leaves no cable for console=pio, pio.input or pio.output", device);
  if (device == "loopback") return std::make_unique<LoopBackPlug>();
  return std::make_unique<ParallelDevice>();
}

}  // namespace ttl8800
