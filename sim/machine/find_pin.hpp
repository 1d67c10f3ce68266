#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/kernel/netlist.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

// One pin of one package in a machine.
struct FoundPin {
  Netlist& netlist;
  const Package& package;
  const PackagePin& pin;
  std::string name;  // "dcdd1.g3.16", however it was written.

  // The level on the pin now. From the first call on its net counts as observed.
  [[nodiscard]] bool level() const { return netlist.pin_level(pin); }
};

// From "BOARD.IC.PIN" in any letter case, or from "BOARD.NET" for the pin that drives the net, if one does.
// Throws an InputError that starts with `origin`, such as "--fault",
// and suggests the nearest name. Supply pins are refused.
FoundPin find_pin(const Machine& machine, std::string_view origin, std::string_view name);

// For a flag that takes any signal. If the name is meant for a pin and is none, this says why as `find_pin`
// does.
void refuse_if_wrong_pin(const Machine& machine, std::string_view origin, std::string_view name);

// The same for a name that should be BOARD.IC.
void refuse_if_no_package(const Machine& machine, std::string_view origin, std::string_view name);

// The name of an output pin that a register drives, or that drives a `feedback` wire. Failing that, the
// register's own.
std::string pin_showing(const Machine::ScopedNetlist& scoped, const StateItem& item);

// The index in `layout.networks` of the one that is wired to a one-shot's timing pin.
std::optional<std::size_t> network_on(const NetlistLayout& layout, const PackagePin& pin);

// The BOARD of a package. Where a netlist is itself the board, that is its scope: "buffer3".
std::string board_name(const Machine::ScopedNetlist& scoped, const Package& package);

}  // namespace ttl8800
