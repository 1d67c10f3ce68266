#include "sim/boards/vti/vti_card.hpp"

#include <algorithm>

#include "sim/boards/vti/dot_counter.hpp"
#include "sim/boards/vti/painted_signals.hpp"
#include "sim/boards/vti/vti_painter.hpp"

namespace ttl8800 {
namespace {

constexpr Time picture_interval = millisecond;
// The monitor's oscillators pull in within a few lines of switching on.
constexpr Time monitor_warm_up = millisecond;
// A board that has drawn no frame by then is not going to.
constexpr Time longest_wait_for_frame = 200 * millisecond;
constexpr int keyboard_ports = 4;
// The latch and the shift register hold a symbol for under a microsecond. This leaves room for parts with
// which a sweep has only a dot or two.
constexpr int clocks_that_dots_remember = 2048;

// The board's pad goes to VI0. An Altair with nothing to answer that takes a wire to PINT.
const char* usual_interrupt(const Machine& machine) { return machine.spec.has_board("vi") ? "vi0" : "pint"; }

const Registered<BoardType> vti{{"vti", "PolyMorphic Video Terminal Interface, with keyboard and monitor",
                                 [](Machine& machine) { machine.make<VtiCard>(machine); }}};

}  // namespace

VtiCard::VtiCard(Machine& machine)
    : Card(machine.scheduler, "vti"),
      options_(machine.settings),
      interrupt_(machine.settings, "vti.interrupt", usual_interrupt(machine)),
      is_console_(machine.console_card == "vti"),
      board_(options_, machine.clock),
      keyboard_(machine.make<VtiKeyboard>(machine.scheduler, is_console_ ? &machine.console : nullptr,
                                          options_.strobe_on_bit_7)),
      dot_counter_(std::make_unique<DotCounter>(machine.signals)) {
  keyboard_.on_lines = [this](std::uint8_t code, bool down) {
    VtiPins pins = pins_;
    pins.key_data = code;
    pins.key_down = down;
    apply_inputs(pins);
  };
  keyboard_.would_interrupt = [this] { return interrupt_.fitted() && pinte_; };
  if (is_console_) machine.console.screen = [this] { return text(); };

  machine.add_netlist(board_.netlist, "vti");
  board_.power_up(options_);
  painted_ = std::make_unique<PaintedSignals>(machine.signals, board_.netlist);
  board_.netlist.let_lag(clocks_that_dots_remember * machine.clock.period());
  choose_outputs();
  hear_what_matters_to(board_.netlist);
  board_.netlist.on_needs_changed([this] { choose_evaluation(); });
  board_.netlist.on_watch([this] { choose_evaluation(); });
  choose_evaluation();
}

VtiCard::~VtiCard() = default;

// The comparator sees no status, so an OUT or an interrupt acknowledge at its address takes the RAM too.
Claims VtiCard::claims() const {
  const AddressRange ports{options_.address >> 8, keyboard_ports};
  return {{{options_.address, VtiOptions::block}}, {ports}, {ports}, true};
}

void VtiCard::hear(const BusLines& bus) {
  VtiPins pins = pins_;
  pins.address = bus.address;
  pins.data_out = bus.data_out;
  pins.psync = bus.psync;
  pins.phi1 = bus.phi1;
  pins.smemr = bus.smemr();
  pins.sinp = bus.sinp();
  pins.mwrite = bus.mwrite;
  pins.poc_n = bus.poc_n;
  apply_inputs(pins);
  pinte_ = bus.pinte;
  if (bus.mwrite) text_.reset();
  if (bus.pdbin && bus.sinp() && reply().driven != 0) keyboard_.port_read();
}

void VtiCard::apply_inputs(const VtiPins& pins) {
  if (pins == pins_) return;
  pins_ = pins;
  board_.run_to(now());
  board_.present(pins);
  if (painter_) painter_->present(now(), pins);
  update_reply();
  schedule();
}

void VtiCard::update_reply() {
  BusReply reply{board_.netlist.data_in(), board_.netlist.data_in_on()};
  interrupt_.pull(reply, !board_.netlist.interrupt_n());
  set_reply(reply);
}

bool VtiCard::may_interrupt() const {
  return interrupt_.fitted() && (is_console_ || in_window_ || keyboard_.busy());
}

std::uint8_t VtiCard::peek(std::uint16_t address) { return board_.peek(address - options_.address); }

void VtiCard::poke(std::uint16_t address, std::uint8_t value) {
  board_.poke(address - options_.address, value);
  if (painter_) painter_->poke(now(), address - options_.address, value);
  text_.reset();
}

std::string VtiCard::text() {
  if (!text_) text_ = screen_text(options_.columns, [this](int offset) { return board_.peek(offset); });
  return *text_;
}

// Decides whether the board itself or a VtiPainter makes the dots that are wanted.
void VtiCard::choose_evaluation() {
  VtiNetlist& netlist = board_.netlist;
  board_.run_to(now());
  dot_counter_->start_if_watched(now());
  counts_dots_ = dot_counter_->counting(now());
  draws_itself_ = viewer_ && (netlist.evaluates_everything() || probed_);
  const std::uint64_t traced = draws_itself_ || netlist.needs_every_edge() ? 0 : painted_->wanted();
  const bool painter_wanted = traced != 0 || (viewer_ && !draws_itself_);
  if (!painter_wanted || painter_holds_ != netlist.held_pins()) stop_painter();
  if (painter_wanted && !painter_) painter_ = std::make_unique<VtiPainter>(board_, options_, viewer_.get());
  painter_holds_ = netlist.held_pins();
  if (painter_) painted_->follow(*painter_, traced, now());
  if (!painter_ && !viewer_) {
    next_picture_update_ = never;
  } else if (next_picture_update_ == never) {
    next_picture_update_ = now() + picture_interval;
  }
  choose_outputs();
  update_reply();
  schedule();
}

void VtiCard::stop_painter() {
  if (!painter_) return;
  painter_->finish(now());
  painted_->follow(*painter_, 0, now());
  painter_.reset();
}

void VtiCard::choose_outputs() {
  std::vector<std::string_view> read{"data_in", "data_in_on", "interrupt_n"};
  if (draws_itself_ || counts_dots_)
    read.insert(read.end(), {"video", "sync_n", "hblank", "vblank", "dot_blank", "dot_clock"});
  board_.netlist.read_only(read);
  board_.connect_counter(counts_dots_ ? dot_counter_.get() : nullptr);
  board_.connect(draws_itself_ ? viewer_.get() : nullptr);
  if (!counts_dots_) dot_counter_->stop(now());
}

void VtiCard::schedule() { wake_at(std::min(next_picture_update_, board_.next_change())); }

void VtiCard::wake() {
  board_.run_to(now());
  if (board_.netlist.circuit().is_timed) update_reply();
  if (counts_dots_ && !dot_counter_->counting(now())) {
    counts_dots_ = false;
    choose_outputs();
  }
  if (now() >= next_picture_update_) advance_picture();
  schedule();
}

void VtiCard::advance_picture() {
  next_picture_update_ = now() + picture_interval;
  if (painter_) {
    painter_->paint_to(now());
    painted_->pass_on(*painter_);
  } else {
    viewer_->run_to(now());
  }
  if (!fresh_frame_) return;
  const VtiViewer& display = viewer();
  const bool grabbed = !display.grabber || display.grabber->done();
  const bool drawn = !fresh_frame_->on_monitor ||
                     display.monitor.last_frame().start >= fresh_frame_->asked + monitor_warm_up;
  if ((grabbed && drawn) || now() - fresh_frame_->asked > longest_wait_for_frame) fresh_frame_.reset();
}

void VtiCard::switch_on_monitor() {
  if (viewer_) return;
  stop_painter();
  viewer_ = std::make_unique<VtiViewer>(now());
  next_picture_update_ = now() + picture_interval;
  choose_evaluation();
}

VtiViewer& VtiCard::viewer() {
  switch_on_monitor();
  if (painter_) {
    painter_->finish(now());
  } else {
    board_.run_to(now());
    viewer_->run_to(now());
  }
  return *viewer_;
}

std::shared_ptr<const Monitor::Frame> VtiCard::last_frame() const {
  return viewer_ ? viewer_->last_frame() : nullptr;
}

void VtiCard::probe(Time time, bool level) {
  if (!std::exchange(probed_, true)) {
    switch_on_monitor();
    choose_evaluation();
  }
  viewer_->probe(time, level);
}

void VtiCard::draw_fresh_frame(bool on_monitor, bool grabbed) {
  VtiPins pins = pins_;
  pins.address = static_cast<std::uint16_t>(~options_.address);
  pins.mwrite = false;
  pins.psync = pins.phi1 = true;
  apply_inputs(pins);
  VtiViewer& display = viewer();
  if (grabbed) display.grabber.emplace();
  if (!painter_) board_.connect(&display);
  fresh_frame_ = {now(), on_monitor};
}

void VtiCard::archive(Archive& state) {
  if (state.loading()) {
    // The machine's time has jumped, so the painter is not to catch up with it.
    if (painter_) painted_->follow(*painter_, 0, board_.time());
    painter_.reset();
  } else {
    board_.run_to(now());
  }
  state("board", board_);
  state("pins", pins_);
  state("pinte", pinte_);
  if (!state.loading()) {
    // The run that resumes may have other watchers, so let it decide for itself when to wake.
    return wake_at(now());
  }
  text_.reset();
  board_.connect(nullptr);
  board_.skip_to(now());  // In format 1 the board may be far behind.
  if (viewer_) {
    viewer_ = std::make_unique<VtiViewer>(now());
    next_picture_update_ = now();
  }
  choose_evaluation();
}

void VtiCard::open() {
  in_window_ = true;
  picture_ = Monitor::Frame{}.picture();
  switch_on_monitor();
}

const Picture& VtiCard::picture() {
  const auto frame = last_frame();
  if (frame && frame != frame_in_picture_ && (!frame_in_picture_ || frame->light != frame_in_picture_->light))
    picture_ = frame->picture();
  frame_in_picture_ = frame;
  return picture_;
}

bool VtiCard::key(std::uint8_t code) {
  keyboard_.type(code);
  return true;
}

}  // namespace ttl8800
