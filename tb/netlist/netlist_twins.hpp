#pragma once

#include <set>

#include "sim/kernel/netlist.hpp"
#include "tb/netlist/history.hpp"

namespace ttl8800::test {

// The fast build and the reference of one netlist, given the same random state, part values, held pins and
// inputs. The fast one is kept from the changes that it says it can do without.
class NetlistTwins {
 public:
  NetlistTwins(const NetlistLayout& layout, unsigned seed);

  // The first difference in the outputs or in the traced pins; or nothing.
  std::string run(int steps);
  // The nets that have changed while they were compared.
  [[nodiscard]] const std::set<NetBit>& moved() const { return moved_; }

 private:
  struct Twin {
    explicit Twin(const NetlistLayout& layout) : netlist(layout) {}
    Signals signals;
    Netlist netlist;
    History history{signals};
    std::string oscillation;
  };

  enum class Leaning { low, high, neither };

  std::uint64_t value_for(const Port& port);
  void vary_parts();
  void upset_a_register();
  void hold_a_pin();
  void release_a_pin();
  void trace_other_pins();
  void change_inputs();
  void give(const Port& port);
  void pass_time();
  std::string compare();

  const NetlistLayout& layout_;
  Dice dice_;
  Time now_ = 0;
  Twin fast_, reference_;
  std::vector<const Port*> inputs_;
  std::map<const Port*, Leaning> leanings_;
  const Port* withheld_ = nullptr;
  const Skip* skip_ = nullptr;
  std::vector<const PackagePin*> pins_;
  std::map<std::string, NetBit> nets_;  // By the path of each pin.
  std::set<NetBit> moved_;
};

}  // namespace ttl8800::test
