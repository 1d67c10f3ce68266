// --card and --replace, and what is said of a card that misbehaves on the bus.
#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "sim/app/card_flags.hpp"
#include "sim/boards/user/fitting.hpp"
#include "sim/boards/user/user_card.hpp"
#include "sim/host/card/card_library.hpp"
#include "sim/machine/run.hpp"

namespace ttl8800 {
namespace {

// A disk controller may make the CPU wait for a whole turn of the diskette, and more.
constexpr Time longest_hold = second;
// A run may well end within an ordinary wait.
constexpr Time ordinary_hold = 100 * microsecond;

void note_loose_cable(const CardDesign& design, const std::string& replaced) {
  for (const CardPort& port : card_ports) {
    if (port.board.empty() || port.board == replaced || port.is_output() || !design.has(port.name)) continue;
    fmt::print(stderr, "ttl8800: note: {} is connected to nothing without --replace {}\n", port.name,
               port.board);
    return;
  }
}

class CardFeature final : public RunFeature {
 public:
  void declare(Options& options) override {
    options.group("A design of your own");
    declare_card_flags(options, request_);
    options.value("--replace", "BOARD", replaced_,
                  "The card takes this board's place, and its cable: " + join(replaceable_boards(), ", "));
  }

  void configure(MachineSpec& spec) override {
    if (request_.files.empty()) {
      if (!replaced_.empty() || !request_.top.empty() || !request_.folders.empty() ||
          !request_.parameters.empty())
        throw InputError("{} needs --card FILE.v", !replaced_.empty()         ? "--replace"
                                                   : !request_.top.empty()    ? "--card-top"
                                                   : request_.folders.empty() ? "--card-param"
                                                                              : "--card-path");
      return;
    }
    if (!replaced_.empty() && std::ranges::count(replaceable_boards(), replaced_) == 0)
      throw InputError("--replace: '{}' is none of {}", replaced_, join(replaceable_boards(), ", "));
    const auto source = [this](Machine& machine, const CardBuild& build) {
      return load_card(request_, build, machine.spec.files);
    };
    add_user_card(spec, source, replaced_);
    // The run that resumes a snapshot may want a trace.
    if (std::ranges::count(spec.files.uses(), FileRole::snapshot, &FileUse::role) > 0)
      keep_card_signals(spec);
  }

  void prepare(Run& run) override {
    card_ = run.machine.find<UserCard>();
    if (card_ == nullptr) return;
    card_->require_running();
    note_loose_cable(card_->design(), replaced_);
    if (card_->instance().data_in_is_cut_off())
      fmt::print(stderr,
                 "ttl8800: warning: the card has no data_in_on and its data_in does not float, so it is kept "
                 "off the bus\n");
    const auto follow = [this, &run](std::uint64_t outputs, std::uint64_t /*changed*/) {
      for (HeldLine& line : lines_)
        line.since = (outputs & line.bit) != 0 ? never : std::min(line.since, run.now());
    };
    follow(card_->outputs(), 0);
    card_->output_listeners.emplace_back(follow);
    run.machine.violations.listeners.emplace_back([this](const Violation& violation) {
      if (violation.kind == "contention" && !contention_) contention_ = violation;
    });
  }

  void poll(Run& run) override {
    if (card_ == nullptr) return;
    card_->require_running();
    if (longest_held().since <= run.now() - longest_hold) run.end();
    stopped_at_ = run.now();
  }

  // After the console, which by then has given the terminal back.
  void finish(Run& run) override {
    if (card_ == nullptr) return;
    if (contention_) {
      const std::uint64_t times = run.machine.violations.counts().at("contention");
      fmt::print(stderr, "ttl8800: bus contention at {:.3f} µs: {}{}\n", in_microseconds(contention_->time),
                 contention_->detail, times > 1 ? fmt::format(", and in {} more cycles", times - 1) : "");
      run.fail();
    }
    const HeldLine& line = longest_held();
    if (line.since > stopped_at_ - ordinary_hold) return;
    const bool for_ever = line.since <= stopped_at_ - longest_hold;
    const std::string detail =
        fmt::format("the card pulled {} low at {:.3f} µs, and still held it {:.6g} ms later{}", line.name,
                    in_microseconds(line.since), in_microseconds(stopped_at_ - line.since) / 1000,
                    line.since == 0 ? "; an output that is never assigned is low" : "");
    run.machine.violations.add(
        {.kind = "bus_held", .time = line.since, .detail = detail, .warning = !for_ever});
    fmt::print(stderr, "ttl8800: {}{}\n", for_ever ? "" : "warning: ", detail);
    if (for_ever) run.fail();
  }

 private:
  struct HeldLine {
    const char* name;
    std::uint64_t bit;
    Time since = never;
  };

  [[nodiscard]] const HeldLine& longest_held() const {
    return *std::ranges::min_element(lines_, {}, &HeldLine::since);
  }

  CardRequest request_;
  std::string replaced_;
  UserCard* card_ = nullptr;
  std::array<HeldLine, 2> lines_{
      {{"PRDY", card_port("prdy").mask()}, {"PHOLD", card_port("phold_n").mask()}}};
  std::optional<Violation> contention_;
  Time stopped_at_ = 0;
};

const Registered<RunFeatureType> registered{{"card", 45, make<RunFeature, CardFeature>}};

}  // namespace
}  // namespace ttl8800
