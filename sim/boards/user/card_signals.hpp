#pragma once

#include <vector>

#include "sim/boards/user/card_model.hpp"
#include "sim/kernel/signals.hpp"

namespace ttl8800 {

// The scope `card`: the wires and registers of a user's design.
class CardSignals {
 public:
  CardSignals(Signals& signals, const std::vector<CardVariable>& variables);

  // For a new copy of the same design.
  void read_from(const std::vector<CardVariable>& variables);
  // Looks again at what is watched. False if nothing is.
  bool read_watch_list();
  void publish(Time time);

 private:
  // Up to 64 bits of a variable.
  struct Slice {
    SignalId signal;
    std::size_t variable;
    int offset;  // In bytes.
    int bytes;
    const std::uint8_t* data = nullptr;
  };

  void declare(std::string path, const CardVariable& variable, std::size_t index, int offset);

  Signals& signals_;
  std::vector<Slice> slices_;
  std::vector<const Slice*> watched_;
};

}  // namespace ttl8800
