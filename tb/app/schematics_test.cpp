// What `ttl8800 pins` prints, against MITS's drawings and against the boards' pages.
#include <fmt/format.h>

#include <map>
#include <regex>
#include <set>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/netlist_layout.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/kernel/registry.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

using Net = std::set<std::string>;

// Takes a pin off the net on which it is drawn, and puts it on that of another pin. With none, it is on no
// net between ICs.
struct Repair {
  std::string board, pin, onto, reason;
};

std::vector<Repair> repairs() {
  std::vector<Repair> all{
      {"ram1k", "g.1", "e.2", "as drawn, G2 is true when the board is not addressed"},
      {"pio", "p.13", "m.10", "as drawn, the pad BOTH is low at rest"},
      {"pio", "m.11", "d.4", "the same: M's spare gate inverts it"},
      {"vi", "d.14", "f.9", "as drawn, PINT is low at rest"},
  };
  for (const char* pin : {"q.2", "q.10"}) all.push_back({"cpu", pin, "", "as drawn, it reaches no supply"});
  for (const auto& [chip, input, output] : {std::tuple{'f', 2, 3},
                                            {'f', 4, 5},
                                            {'f', 6, 7},
                                            {'f', 10, 9},
                                            {'f', 12, 11},
                                            {'f', 14, 13},
                                            {'h', 12, 11},
                                            {'h', 14, 13}}) {
    const std::string drawn = fmt::format("{}.{}", chip, input),
                      why = "the data-in drivers are drawn backwards";
    all.push_back({"cpu", fmt::format("{}.{}", chip, output), drawn, why});
    all.push_back({"cpu", drawn, "", why});
  }
  return all;
}

std::vector<std::string> words_of(const std::string& line) {
  std::vector<std::string> words = split(line, ' ');
  std::erase(words, "");
  return words;
}

// The part and the source of each package.
std::map<std::string, std::pair<std::string, std::string>> packages_of(const std::string& board) {
  std::map<std::string, std::pair<std::string, std::string>> packages;
  for (const std::string& line : split(ttl8800({"pins", board}).out, '\n')) {
    const auto words = words_of(line);
    if (line.starts_with(board + "."))
      packages[words.at(0).substr(board.size() + 1)] = {words.at(1), words.at(2)};
  }
  return packages;
}

std::set<Net> between_pins(const std::vector<Net>& nets) {
  std::set<Net> found(nets.begin(), nets.end());
  std::erase_if(found, [](const Net& net) { return net.size() < 2; });
  return found;
}

std::set<Net> our_nets(const std::string& board) {
  std::vector<Net> nets;
  for (const std::string& line : split(trim(ttl8800({"pins", board, "--nets"}).out), '\n')) {
    const auto words = words_of(line);
    nets.emplace_back(words.begin() + 1, words.end());
  }
  return between_pins(nets);
}

std::vector<Net> drawn_nets(const std::string& board) {
  const auto packages = packages_of(board);
  std::vector<Net> nets;
  for (const std::string& line :
       split(lower_case(contents_of(test_data("schematics/" + board + ".nets"))), '\n')) {
    if (line.empty() || std::regex_search(line, std::regex(R"(^(#|gnd|[+-]\d))"))) continue;
    Net& net = nets.emplace_back();
    for (const std::string& pin : words_of(line.substr(line.rfind(':') + 1))) {
      if (packages.contains(pin.substr(0, pin.find('.')))) net.insert(pin);
    }
  }
  return nets;
}

void make(const Repair& repair, std::vector<Net>& nets) {
  for (Net& net : nets) net.erase(repair.pin);
  if (repair.onto.empty()) return;
  const auto target = std::ranges::find_if(nets, [&](const Net& net) { return net.contains(repair.onto); });
  (target != nets.end() ? *target : nets.emplace_back(Net{repair.onto})).insert(repair.pin);
}

std::string only_in(const std::set<Net>& some, const std::set<Net>& others) {
  std::string text;
  for (const Net& net : some) {
    if (!others.contains(net)) text += join({net.begin(), net.end()}, " ") + "\n";
  }
  return text;
}

// The cells of each row of the tables on a board's page of the drawings.
std::vector<std::vector<std::string>> drawn_rows(const std::string& board) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(contents_of(test_data("schematics/" + board + ".md")), '\n')) {
    if (!line.starts_with("| ")) continue;
    for (std::string& cell : rows.emplace_back(split(line.substr(1), '|'))) cell = std::string(trim(cell));
  }
  return rows;
}

const std::vector<std::string> drawn_boards{"cpu", "panel", "ram1k", "pio", "vi"};

TEST_CASE("schematics: every net between IC pins is as drawn, but for the repairs" * needs_test_data()) {
  for (const std::string& board : drawn_boards) {
    INFO(board);
    std::vector<Net> nets = drawn_nets(board);
    const std::set<Net> ours = our_nets(board), drawn = between_pins(nets);
    const auto same = std::ranges::count_if(drawn, [&](const Net& net) { return ours.contains(net); });
    MESSAGE(same, " of ", drawn.size(), " nets are as drawn");
    CHECK(drawn.size() > 50);
    CHECK(10 * same >= 8 * std::ssize(drawn));
    for (const Repair& repair : repairs()) {
      if (repair.board == board) make(repair, nets);
    }
    CHECK(only_in(between_pins(nets), ours) == "");
    CHECK(only_in(ours, between_pins(nets)) == "");
  }
}

TEST_CASE("schematics: every IC is there, is the drawn part, and has its pins on the drawn supply" *
          needs_test_data()) {
  for (const std::string& board : drawn_boards) {
    const auto packages = packages_of(board);
    const std::string listing = ttl8800({"pins", board}).out;
    std::set<std::string> drawn;
    for (const auto& row : drawn_rows(board)) {
      if (row.size() != 8 || row[2].find_first_not_of("0123456789") != std::string::npos ||
          contains(row[1], "7805"))
        continue;
      const std::string chip = *drawn.insert(lower_case(row[0])).first;
      INFO(board, ".", chip, ".", row[2]);
      REQUIRE(packages.contains(chip));
      CHECK(packages.at(chip).first == (row[1] == "8080" ? "8080A" : row[1]));
      CHECK(packages.at(chip).second == "schematic");
      if (!row[4].starts_with("GND") && row[4] != "+5V") continue;
      const std::size_t at = listing.find(fmt::format("\n  {:>2}  ", row[2]),
                                          listing.find(fmt::format("{}.{}  ", board, chip))) +
                             1;
      const std::string line = listing.substr(at, listing.find('\n', at) - at);
      CHECK(std::regex_search(line, std::regex(row[4] == "+5V" ? "vcc|tied high" : "gnd|tied low")));
    }
    CHECK(drawn.size() == packages.size());
  }
}

TEST_CASE("schematics: the timing resistors and capacitors have the drawn values" * needs_test_data()) {
  int compared = 0;
  const auto check_part = [&](std::string_view key, double value) {
    if (key.empty()) return;
    const auto names = split(key, '.');
    for (const auto& row : drawn_rows(names[0])) {
      if (row.size() != 4 || lower_case(row[0]) != names[1]) continue;
      // 6k2 is 6.2k, and 680R is 680.
      const std::string drawn =
          std::regex_replace(std::regex_replace(row[1], std::regex(R"(k(\d))"), ".$1k"), std::regex("R"), "");
      CHECK_MESSAGE(value / parse_quantity("drawn", drawn).value == doctest::Approx(1), key);
      ++compared;
    }
  };
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    for (const RcNetwork& network : type.layout->networks) {
      check_part(network.resistor, network.values.ohms);
      check_part(network.capacitor, network.values.farads);
    }
  }
  CHECK(compared == 6 + 21);
}

TEST_CASE("pins: outputs that are wired together are on one net, under each of its names") {
  CHECK(our_nets("ram1k").contains({"ma1.10", "mb1.10", "mc1.10", "md1.10", "h.2"}));
  const std::string nets = ttl8800({"pins", "dcdd1", "--nets"}).out;
  for (const char* name : {"status_out", "read_out", "sector_out"})
    CHECK(std::regex_search(nets, std::regex(fmt::format(R"(dcdd1\.{}\[0\] +h2\.3 h3\.3 j4\.3\n)", name))));
}

TEST_CASE("pins: a one-shot's timing pins show their parts") {
  CHECK(contains(ttl8800({"pins", "cpu.q"}).out, "(r41 13kohm, c4 10pF)\n"));
  CHECK(contains(ttl8800({"pins", "dcdd1.f4"}).out, "(10kohm, 10nF)\n"));
  // The VTI's manual calls the half on pins 5 to 12 IC33a. It times blanking, with 4.7 nF.
  CHECK(std::regex_search(ttl8800({"pins", "vti.ic33"}).out, std::regex(R"(6  out +cext2 .*\(4\.7nF\))")));
}

TEST_CASE("pins: each board's page has the packages and sources of its netlist") {
  const Outcome compared =
      execute({"python3", "-B", source_file("scripts/board_pages.py"), "--check", ttl8800_path()});
  CHECK_MESSAGE(compared.status == 0, compared.out, compared.err);
}

}  // namespace
}  // namespace ttl8800::test
