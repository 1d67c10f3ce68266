#pragma once

#include <cstddef>
#include <cstdint>

// What lies between the program and a user's verilated card. The card's library is compiled with a copy of
// this file, perhaps by another compiler, so no class of the standard library crosses.
namespace ttl8800 {

// A wire or register of the design.
struct CardVariable {
  const char* scope;  // Below the top module, with dots; empty for the top's own.
  const char* name;
  const void* data;
  int width;
  int bytes;     // Of one element.
  int elements;  // 0 unless it is an array.
  int first_index;
};

// The program's side.
class CardListener {
 public:
  virtual void printed(const char* text) = 0;
  // The design has ended itself, or cannot go on. The model does nothing from then on.
  virtual void stopped(const char* file, int line, const char* why) = 0;
  // These two answer `CardModel::list_variables` and `CardModel::save`.
  virtual void found(const CardVariable& variable) = 0;
  virtual void saved(const std::uint8_t* bytes, std::size_t count) = 0;

 protected:
  ~CardListener() = default;
};

// The design in its slot. ports.hpp has the bits of the words. Times are in picoseconds.
class CardModel {
 public:
  virtual ~CardModel() = default;
  // Sets the inputs, and returns the outputs.
  virtual std::uint64_t apply(std::int64_t time, std::uint64_t bus, std::uint64_t socket) = 0;
  // Gives `clk` its edges from `next_edge` up to and including `limit`, but none after one that changes the
  // outputs. Returns the outputs, and moves `next_edge` on.
  virtual std::uint64_t run(std::int64_t& next_edge, std::int64_t half_period, std::int64_t limit) = 0;
  virtual void list_variables() = 0;
  // False if Verilator cannot save this design.
  virtual bool save() = 0;
  virtual void restore(const std::uint8_t* bytes, std::size_t count) = 0;
};

// Registers with no initial value are 0 if `seed` is, and else random.
using MakeCardModel = CardModel* (*)(CardListener& listener, int seed);
inline constexpr const char* card_maker_name = "ttl8800_make_card";

}  // namespace ttl8800
