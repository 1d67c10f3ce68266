#include "sim/observe/rules/channel_map.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/observe/readers/trace_formats.hpp"
#include "sim/observe/rules/rule.hpp"

namespace ttl8800 {
namespace {

constexpr int widest_signal = 32;

std::string last_word(const std::string& path) { return path.substr(path.rfind('.') + 1); }

std::size_t depth_of(const std::string& scope) {
  return static_cast<std::size_t>(std::ranges::count(scope, '.'));
}

// Analysers write "Channel 0" in one export and "Channel_0" in another, an oscilloscope adds the unit, and an
// FPGA's tools part the scopes with / or |.
std::string plain(const std::string& name) {
  std::string text = lower_case(name);
  for (const std::string_view unit : {"(v)", "[v]", "(mv)", "[mv]"}) {
    if (text.ends_with(unit)) text = trim(text.substr(0, text.size() - unit.size()));
  }
  std::ranges::replace(text, ' ', '_');
  std::ranges::replace_if(
      text, [](char letter) { return letter == '/' || letter == '|'; }, '.');
  return text;
}

// "address[3]" gives "address" and 3.
std::pair<std::string, std::optional<int>> without_index(const std::string& name) {
  const auto bracket = name.rfind('[');
  if (bracket == std::string::npos || !name.ends_with(']')) return {name, std::nullopt};
  const auto index = parse_index(std::string_view(name).substr(bracket + 1, name.size() - bracket - 2));
  if (!index) return {name, std::nullopt};
  return {name.substr(0, bracket), index};
}

// ---- By --map.

// By its whole path, or by an ending that leaves no doubt. Null if there is none.
const Channel* channel_named(const std::vector<Channel>& channels, const std::string& name) {
  for (const Channel& channel : channels) {
    if (channel.path() == name) return &channel;
  }
  const std::string ending = "." + plain(name);
  const Channel* found = nullptr;
  for (const Channel& channel : channels) {
    if (!("." + plain(channel.path())).ends_with(ending)) continue;
    if (found != nullptr && found->slot != channel.slot && found->path() != channel.path()) {
      throw InputError("--map: '{}' could be '{}' or '{}'", name, found->path(), channel.path());
    }
    if (found == nullptr) found = &channel;
  }
  // A trace of ours has the pin dcdd1.b3.13 as dcdd1.b3.pin13.
  const std::string number = last_word(name);
  if (found != nullptr || number == name || !parse_index(number)) return found;
  return channel_named(channels, name.substr(0, name.size() - number.size()) + "pin" + number);
}

std::optional<Mapping::Piece> piece_named(const std::vector<Channel>& channels, const std::string& name) {
  if (const Channel* channel = channel_named(channels, name))
    return Mapping::Piece{channel->slot, 0, channel->width};
  if (name.starts_with('!')) {
    auto piece = piece_named(channels, name.substr(std::min(name.find_first_not_of('!'), name.size())));
    if (piece) piece->inverted = true;
    return piece;
  }
  const auto [stem, index] = without_index(name);
  const Channel* vector = index ? channel_named(channels, stem) : nullptr;
  if (!index || vector == nullptr) return std::nullopt;
  const int shift = vector->ascending ? vector->low_index - *index : *index - vector->low_index;
  if (shift < 0 || shift >= std::min(vector->width, 64))
    throw InputError("--map: '{}' has no bit {} that can be read", stem, *index);
  return Mapping::Piece{vector->slot, shift, 1};
}

Mapping requested_mapping(const std::vector<Channel>& channels, const MapRequest& request) {
  Mapping mapping{request.signal, request.source, {}};
  const bool one_name = piece_named(channels, request.source).has_value();
  int width = 0;
  for (const std::string& name : one_name ? std::vector{request.source} : split(request.source, ',')) {
    const auto piece = piece_named(channels, name);
    if (!piece) {
      std::vector<std::string> known;
      known.reserve(channels.size());
      for (const Channel& channel : channels)
        known.push_back(name.find('.') == std::string::npos ? channel.name : channel.path());
      throw InputError("--map: the trace has no channel '{}'{} Its channels: {}", name,
                       did_you_mean(name, known), list_channels(channels));
    }
    mapping.pieces.push_back(*piece);
    width += std::min(piece->width, widest_signal + 1);
  }
  if (width > (rules::is_vector(request.signal) ? widest_signal : 1)) {
    throw InputError("--map: '{}' has too many bits for {}; name one, as in NAME[0]", request.source,
                     request.signal);
  }
  return mapping;
}

// ---- By name.

// A channel, or a vector's bits, named like a signal of the rules.
struct Candidate {
  std::string scope;
  std::string source;
  std::map<int, Mapping::Piece, std::greater<>> pieces;
};

// Some bits of a vector, put side by side, would be another number.
bool has_gaps(const Candidate& candidate) {
  const auto& pieces = candidate.pieces;
  return pieces.size() > 1 && pieces.begin()->first - pieces.rbegin()->first + 1 != std::ssize(pieces);
}

// By the last word of the signal's name, in the order of the file.
using Candidates = std::map<std::string, std::vector<Candidate>>;

Candidates gather(const std::vector<Channel>& channels, const std::vector<std::string>& signals,
                  const std::set<std::size_t>& taken) {
  // A capture has no scopes, so its channel may be called dcdd.nrda_n or dcdd_nrda_n.
  std::map<std::string, std::string> flattened;
  Candidates candidates;
  for (const std::string& signal : signals) {
    flattened[rules::board_of(signal) + "_" + last_word(signal)] = signal;
    candidates[last_word(signal)];
  }
  for (const Channel& channel : channels) {
    auto [path, index] = without_index(plain(channel.path()));
    if (const auto whole = flattened.find(last_word(path)); whole != flattened.end()) {
      path.replace(path.size() - whole->first.size(), whole->first.size(), whole->second);
    }
    const auto named = candidates.find(last_word(path));
    if (named == candidates.end() || taken.contains(channel.slot) ||
        channel.width > (index ? 1 : widest_signal))
      continue;
    const std::string scope = path.substr(0, path.size() - std::min(path.size(), named->first.size() + 1));
    auto& list = named->second;
    if (!index || list.empty() || list.back().scope != scope || list.back().pieces.size() == widest_signal) {
      list.push_back({scope, without_index(channel.path()).first, {}});
    }
    list.back().pieces.try_emplace(index.value_or(0), Mapping::Piece{channel.slot, 0, channel.width});
  }
  return candidates;
}

// The best scope is named for the board, or else holds most of its signals. Names such as `enabled` are too
// common to go by alone: they count only beside a status or sync signal.
const Candidate* choose(const Candidates& candidates, const std::string& signal,
                        const std::vector<std::string>& signals) {
  const std::string board = rules::board_of(signal);
  // The drive's flux is known by the company of its controller's signals.
  const std::string company = signal == "drive.read_data" ? "dcdd" : board;
  std::map<std::string, int> held;
  std::set<std::string> scopes_with_status;
  std::set<std::string> boards;
  for (const std::string& other : signals) {
    boards.insert(rules::board_of(other));
    if (rules::board_of(other) != company) continue;
    for (const Candidate& candidate : candidates.at(last_word(other))) {
      ++held[candidate.scope];
      if (rules::is_named(other)) scopes_with_status.insert(candidate.scope);
    }
  }
  // Where the boards have scopes of their own, nothing from inside one is another's.
  const auto foreign = [&](const std::string& scope) {
    const auto words = split(scope, '.');
    return std::ranges::count(words, company) == 0 &&
           std::ranges::any_of(words, [&](const auto& w) { return boards.contains(w); });
  };
  const auto merit = [&](const Candidate& candidate) {
    return std::tuple(last_word(candidate.scope) == board, held[candidate.scope], ~depth_of(candidate.scope));
  };
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates.at(last_word(signal))) {
    const bool one_bit = candidate.pieces.size() == 1 && candidate.pieces.begin()->second.width == 1;
    if (one_bit == rules::is_vector(signal) || has_gaps(candidate)) continue;
    if (last_word(candidate.scope) != board &&
        (!scopes_with_status.contains(candidate.scope) || foreign(candidate.scope)))
      continue;
    if (best == nullptr || merit(candidate) > merit(*best)) best = &candidate;
  }
  return best;
}

}  // namespace

MapRequest::MapRequest(const std::string& argument, const std::vector<std::string>& signals) {
  const auto equals = argument.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == argument.size()) {
    throw InputError("--map: '{}' is not SIGNAL=NAME", argument);
  }
  source = argument.substr(equals + 1);
  const std::string given = lower_case(argument.substr(0, equals));
  std::vector<std::string> meant;
  std::ranges::copy_if(signals, std::back_inserter(meant),
                       [&](const auto& name) { return name == given || last_word(name) == given; });
  if (meant.empty()) {
    std::vector<std::string> known = signals;
    if (given.find('.') == std::string::npos) std::ranges::transform(known, known.begin(), last_word);
    throw InputError("--map: unknown signal '{}'{}", given, did_you_mean(given, known));
  }
  if (meant.size() > 1) throw InputError("--map: '{}' could be {}", given, join(meant, " or "));
  signal = meant.front();
}

std::vector<Mapping> map_channels(const std::vector<Channel>& channels,
                                  const std::vector<std::string>& signals,
                                  const std::vector<MapRequest>& requests, bool only_requests) {
  std::vector<Mapping> mappings;
  const auto mapped = [&](const std::string& signal) {
    return std::ranges::count(mappings, signal, &Mapping::signal) > 0;
  };
  std::set<std::size_t> taken;
  for (const MapRequest& request : requests) {
    if (mapped(request.signal)) throw InputError("--map: {} is mapped twice", request.signal);
    for (const auto& piece : mappings.emplace_back(requested_mapping(channels, request)).pieces)
      taken.insert(piece.slot);
  }
  if (only_requests) return mappings;
  const Candidates candidates = gather(channels, signals, taken);
  for (const std::string& signal : signals) {
    const Candidate* found = mapped(signal) ? nullptr : choose(candidates, signal, signals);
    if (found == nullptr) continue;
    Mapping& mapping = mappings.emplace_back(Mapping{signal, found->source, {}});
    for (const auto& entry : found->pieces) mapping.pieces.push_back(entry.second);
  }
  return mappings;
}

std::string list_channels(const std::vector<Channel>& channels) {
  constexpr std::size_t most_listed = 32;
  std::vector<std::string> names;
  for (const Channel& channel : channels) {
    if (names.size() < most_listed) names.push_back(printable(channel.path().substr(0, 200)));
  }
  if (channels.size() > most_listed)
    names.push_back(fmt::format("and {} more (--list shows all)", channels.size() - most_listed));
  return names.empty() ? "none" : join(names, ", ");
}

}  // namespace ttl8800
