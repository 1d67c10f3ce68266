#include "sim/machine/machine.hpp"

#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/netlist.hpp"
#include "sim/machine/delays.hpp"
#include "sim/machine/find_pin.hpp"
#include "sim/machine/load_program.hpp"
#include "sim/machine/power_up.hpp"

namespace ttl8800 {
namespace {

template <class Type>
const Type& registered(const char* kind, const std::string& name) {
  const Type* type = Registered<Type>::find(name);
  if (type != nullptr) return *type;
  throw InputError("unknown {} '{}'{}", kind, name, did_you_mean(name, Registered<Type>::names()));
}

Clock clock_of(MachineSpec& spec) {
  const double usual = registered<ChassisType>("chassis", spec.chassis).hertz;
  return Clock(spec.settings.quantity("cpu.clock", usual, 1e5, 1e7, "Hz", "the CPU's and the bus's clock"));
}

void refuse_unread_settings(const Machine& machine) {
  const MachineSpec& spec = machine.spec;
  for (const std::string& key : spec.settings.unread()) {
    const std::string origin = spec.settings.origin(key), owner = key.substr(0, key.find('.'));
    if (Registered<BoardType>::find(owner) != nullptr && !spec.has_board(owner)) {
      throw InputError("{}: '{}' needs a board that this machine lacks: add --board {}", origin, key, owner);
    }
    if (owner == user_card_board && !spec.has_board(owner))
      throw InputError("{}: '{}' needs a card of your own: add --card FILE.v", origin, key);
    if (owner != user_card_board && spec.stand_ins.contains(owner)) {
      // A machine file describes the board that was taken out.
      if (!origin.starts_with("--")) continue;
      throw InputError("{}: '{}' is no setting while your card has the place of {}", origin, key, owner);
    }
    // It says what is wrong with a package's name.
    if (key.ends_with(".family")) refuse_if_no_package(machine, origin, key.substr(0, key.rfind('.')));
    auto keys = origin.starts_with("--") ? std::vector<std::string>() : machine_file_keys();
    bool owner_known = false;
    for (const Settings::Known& known : spec.settings.known()) {
      keys.push_back(known.key);
      owner_known |= known.key.starts_with(owner + ".");
    }
    if (owner == "drive" && !owner_known)
      throw InputError("{}: '{}' needs a drive: add --disk FILE", origin, key);
    throw InputError("{}: unknown setting '{}'{}", origin, key, did_you_mean(key, keys));
  }
}

// A board may also take an output's name from `Settings::path` and pass it to `require_output`. Such files
// are those that the ledger has gained since `before_boards`.
void enter_files_of_settings(const MachineSpec& spec, const FileLedger& before_boards) {
  for (const Settings::Known& setting : spec.settings.known()) {
    if (!setting.is_path || setting.value.empty()) continue;
    const auto writes_it = [&](const FileUse& use) {
      return use.writes() && use.path == setting.value && use.who.empty();
    };
    if (spec.settings.is_output(setting.key)) {
      spec.files.enter({FileRole::result, setting.value, setting.key});
    } else if (std::ranges::none_of(spec.files.uses(), writes_it) ||
               std::ranges::any_of(before_boards.uses(), writes_it)) {
      spec.files.enter({FileRole::input, setting.value, "the file of " + setting.key});
    }
  }
}

}  // namespace

Machine::Machine(MachineSpec wanted)
    : spec(std::move(wanted)), clock(clock_of(spec)), delays_(std::make_unique<Delays>(*this)) {
  const std::optional<std::uint64_t> seed = power_up_seed(settings);
  spec.enter_disks_and_programs();
  const FileLedger files_before_boards = spec.files;
  registered<ChassisType>("chassis", spec.chassis).build(*this);
  console.upper = settings.boolean("console.upper", false, "type small letters as capitals");
  console.backspace =
      settings.key_code("console.backspace", "what the Backspace key types, such as _, del or bs");
  refuse_unread_settings(*this);
  enter_files_of_settings(spec, files_before_boards);
  if (seed) power_up_at_random(*this, *seed);
  for (const MachineSpec::Program& program : spec.programs)
    program_starts.push_back(load_program(program, spec.ignore_checksums, *memory, *processor));
  const auto first_start = program_starts.empty() ? std::nullopt : program_starts.front();
  const int start = spec.start.value_or(boot_address.value_or(first_start.value_or(0)));
  processor->start_at(static_cast<std::uint16_t>(start));
  delays_->begin();
}

bool Machine::has_delays() const { return delays_->on(); }

// Later parts refer to earlier ones.
Machine::~Machine() {
  while (!parts_.empty()) parts_.pop_back();
}

void Machine::fit_boards() {
  // By index: a board may ask for another.
  for (std::size_t i = 0; i < spec.boards.size(); ++i) {
    if (const auto stand_in = spec.stand_ins.find(spec.boards[i]); stand_in != spec.stand_ins.end()) {
      stand_in->second(*this);
      continue;
    }
    if (spec.boards[i] == user_card_board)
      throw InputError("this machine has a card of a user's own, which only --card FILE.v builds");
    const BoardType& board = registered<BoardType>("board", spec.boards[i]);
    board.fit(*this);
    if (const auto* accessory = Registered<BoardAccessory>::find(board.name)) accessory->fit(*this);
  }
}

void Machine::add_netlist(Netlist& netlist, const std::string& scope) {
  netlist.attach(signals, scope, [this] { return scheduler.now(); });
  netlists_.push_back({scope, &netlist});
  delays_->fit(netlists_.back());
  netlist.on_oscillation([this, scoped = netlists_.back()](Time time, const StateItem& restless) {
    const std::string pin = pin_showing(scoped, restless);
    violations.add(
        {.kind = "oscillation",
         .time = time,
         .detail = pin.substr(0, pin.find('.', pin.find('.') + 1)) + " is in a loop that does not settle",
         .pin = pin});
  });
  if (spec.evaluate_everything) netlist.evaluate_everything();
}

void Machine::archive(Archive& state) {
  state("console", console);
  state("parts", scheduler);
  if (has_delays()) state("delays", *delays_);
}

}  // namespace ttl8800
