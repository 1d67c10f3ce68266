#include "sim/observe/diagnosis/memory_effects.hpp"

#include <doctest/doctest.h>

namespace ttl8800 {

TEST_CASE("diagnosis: once a fault runs whatever memory held, any wrong lamp fits it, and no other fault") {
  // With fault 1 the address differs between two power-ups, and the status happens not to. Fault 2 is steady.
  Dictionary::Page page{lamps_trial("run", "", "")};
  page.trial.allow_for_memory();
  const std::vector<Observation> values{Reading{1, true}, Reading{2, true}, Reading{3, true}};
  page.columns = {
      {.name = "address", .sort = Sort::address_lamps, .values = values, .of_fault = {0, 1, 1, 0, 2, 1}},
      {.name = "status", .sort = Sort::status_lamps, .values = values, .of_fault = {0, 0, 0, 0, 0, 0}}};
  const MemoryEffects sick({&page, 1}, page, {{}, {{"address", Reading{7, true}}}});
  CHECK(sick.may_be_anything(page.columns[0], true, 1));
  CHECK(sick.may_be_anything(page.columns[1], false, 1));
  CHECK_FALSE(sick.may_be_anything(page.columns[1], true, 1));
  CHECK_FALSE(sick.may_be_anything(page.columns[0], false, 2));
  const MemoryEffects sound({&page, 1}, page, {{}, {{"address", values[0]}}});
  CHECK_FALSE(sound.may_be_anything(page.columns[0], true, 1));
}

}  // namespace ttl8800
