#pragma once

#include <memory>
#include <string>

#include "cpp_models/common/peripheral.hpp"
#include "cpp_models/parallel/parallel_device.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

// The setting `pio.device`: what is on the 88-PIO's cable.
std::string pio_device_setting(Machine& machine);
// The setting `pio.address`, whose default depends on that device.
int pio_address_setting(Machine& machine, const std::string& device);
// Makes that device. Throws InputError if the other settings do not fit it.
std::unique_ptr<ParallelDevice> make_pio_device(Machine& machine, const std::string& device,
                                                Peripheral& far_end);

}  // namespace ttl8800
