// The CardModel of a user's design. It is no part of the program: `--card` compiles it with the design, whose
// slot is the module ttl8800_slot, as the class Vcard.
// clang-format off
#include "sim/assets/card/hooks.hpp"  // Before Verilator's.
// clang-format on

#include <verilated.h>
#include <verilated_save.h>
#include <verilated_syms.h>

#include <algorithm>
#include <cstdarg>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "Vcard.h"
#include "sim/boards/user/card_model.hpp"

// True if the slot makes a pulse of each change of `rise`, and ignores `clk`.
#ifndef TTL8800_RISES_ONLY
#define TTL8800_RISES_ONLY false
#endif

namespace {

using ttl8800::CardListener;

// Verilator's hooks do not say which model they are called for.
CardListener* listening = nullptr;

struct Stop {
  const char* file;
  int line;
  std::string why;
};

class Saver final : public VerilatedSerialize {
 public:
  void flush() override {
    listening->saved(m_bufp, static_cast<std::size_t>(m_cp - m_bufp));
    m_cp = m_bufp;
  }
};

class Restorer final : public VerilatedDeserialize {
 public:
  Restorer(const std::uint8_t* bytes, std::size_t count) : next_(bytes), left_(count) { m_endp = m_bufp; }

 private:
  void fill() override {
    const auto kept = static_cast<std::size_t>(m_endp - m_cp), taken = std::min(left_, bufferSize() - kept);
    std::memmove(m_bufp, m_cp, kept);
    std::memcpy(m_bufp + kept, next_, taken);
    std::memset(m_bufp + kept + taken, 0, bufferSize() - kept - taken);
    next_ += taken;
    left_ -= taken;
    m_cp = m_bufp;
    m_endp = m_bufp + bufferSize();
  }

  const std::uint8_t* next_;
  std::size_t left_;
};

// Later Verilators keep a range for each packed dimension.
template <class Variable>
int width_of(const Variable& variable) {
  if constexpr (requires { variable.entBits(); }) {
    return static_cast<int>(variable.entBits());
  } else {
    return variable.packed().elements();
  }
}

template <class Variable>
int first_index_of(const Variable& variable) {
  return variable.low(requires { variable.entBits(); } ? 0 : 1);
}

int element_bytes(const VerilatedVar& variable) {
  switch (variable.vltype()) {
    case VLVT_UINT8:
    case VLVT_UINT16:
    case VLVT_UINT32:
    case VLVT_UINT64:
    case VLVT_WDATA:
      return static_cast<int>(variable.entSize());
    default:
      return 0;
  }
}

class Model final : public ttl8800::CardModel {
 public:
  Model(CardListener& listener, int seed) : listener_(listener) {
    context_.threads(1);
    context_.randReset(seed == 0 ? 0 : 2);
    context_.randSeed(std::max(seed, 1));
    slot_ = std::make_unique<Vcard>(&context_, "");
    slot_->clk = slot_->rise = slot_->strobe = 0;
  }

  // Verilator ends a model in whichever context was used last.
  ~Model() override {
    Verilated::threadContextp(&context_);
    slot_.reset();
  }

  std::uint64_t apply(std::int64_t time, std::uint64_t bus, std::uint64_t socket) override {
    guarded([&] {
      slot_->bus = bus;
      slot_->socket = socket;
      slot_->strobe ^= 1;
      evaluate(time);
    });
    return slot_->outputs;
  }

  std::uint64_t run(std::int64_t& next_edge, std::int64_t half_period, std::int64_t limit) override {
    const std::int64_t first = std::exchange(next_edge, next_edge + half_period);
    guarded([&] { next_edge = give_edges(first, half_period, limit); });
    return slot_->outputs;
  }

  void list_variables() override {
    constexpr std::string_view top = "ttl8800_slot.card";
    for (const auto& [path, scope] : *context_.scopeNameMap()) {
      if (!std::string_view(path).starts_with(top) || scope->varsp() == nullptr) continue;
      const char* below = path + top.size() + (path[top.size()] == '.' ? 1 : 0);
      for (const auto& [name, variable] : *scope->varsp()) {
        if (variable.isParam() || variable.udims() > 1 || element_bytes(variable) == 0) continue;
        const bool is_array = variable.udims() == 1;
        const int bytes = element_bytes(variable), width = width_of(variable);
        // A real has no width.
        if (bytes == 8 && width <= 32) continue;
        listener_.found({below, name, variable.datap(), width, bytes,
                         is_array ? static_cast<int>(variable.totalSize()) / bytes : 0,
                         is_array ? first_index_of(variable) : 0});
      }
    }
  }

  bool save() override {
    Saver saver;
    listening = &listener_;
    if (!write(saver, *slot_)) return false;
    saver.flush();
    return true;
  }

  void restore(const std::uint8_t* bytes, std::size_t count) override {
    Restorer restorer(bytes, count);
    guarded([&] { read(restorer, *slot_); });
  }

 private:
  // The operators exist only if Verilator was given --savable.
  template <class Slot>
  static bool write(VerilatedSerialize& stream, Slot& slot) {
    if constexpr (requires { stream << slot; }) stream << slot;
    return requires { stream << slot; };
  }

  template <class Slot>
  static void read(VerilatedDeserialize& stream, Slot& slot) {
    if constexpr (requires { stream >> slot; }) stream >> slot;
  }

  // Verilator's own bookkeeping is most of a small design's time, unless it is all inlined.
  __attribute__((flatten)) std::int64_t give_edges(std::int64_t edge, std::int64_t half_period,
                                                   std::int64_t limit) {
    Vcard& slot = *slot_;
    CData &clk = slot.clk, &rise = slot.rise;
    const QData &outputs = slot.outputs, before = outputs;
    do {
      clk ^= 1;
      rise ^= clk;
      if (clk != 0 || !TTL8800_RISES_ONLY) evaluate(edge);
      edge += half_period;
    } while (edge <= limit && outputs == before);
    return edge;
  }

  void evaluate(std::int64_t time) {
    context_.time(static_cast<std::uint64_t>(std::max<std::int64_t>(time, 0)));
    slot_->eval_step();
  }

  template <class Work>
  void guarded(const Work& work) {
    if (has_stopped_) return;
    listening = &listener_;
    if (Verilated::threadContextp() != &context_) Verilated::threadContextp(&context_);
    try {
      work();
    } catch (const Stop& stop) {
      has_stopped_ = true;
      listener_.stopped(stop.file, stop.line, stop.why.c_str());
    }
  }

  CardListener& listener_;
  VerilatedContext context_;
  std::unique_ptr<Vcard> slot_;
  bool has_stopped_ = false;
};

}  // namespace

int ttl8800_card_printf(const char* format, ...) {
  std::vector<char> text(1 << 16);
  va_list arguments;
  va_start(arguments, format);
  const int length = std::vsnprintf(text.data(), text.size(), format, arguments);
  va_end(arguments);
  if (listening != nullptr) listening->printed(text.data());
  return length;
}

void vl_finish(const char* filename, int linenum, const char* /*hier*/) {
  throw Stop{filename, linenum, "the card called $finish"};
}

void vl_stop(const char* filename, int linenum, const char* /*hier*/) {
  throw Stop{filename, linenum, "the card called $stop, $error or $fatal"};
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  if (std::string_view(msg).find("converge") != std::string_view::npos)
    throw Stop{"", 0, "its logic is in a loop that does not settle"};
  throw Stop{filename, linenum, msg};
}

extern "C" __attribute__((visibility("default"))) ttl8800::CardModel* ttl8800_make_card(
    CardListener& listener, int seed) {
  return new Model(listener, seed);
}
