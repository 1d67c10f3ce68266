#include "cpp_models/media/flux.hpp"

#include <algorithm>
#include <cstring>

#include "cpp_models/common/deflate.hpp"
#include "cpp_models/common/error.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t most_packed_words = std::size_t{8} << 20;

Flux::const_iterator first_from(const Flux& flux, std::int64_t angle) {
  return std::partition_point(flux.begin(), flux.end(), [&](Angle other) { return other < angle; });
}

void replace(Flux& flux, std::int64_t from, std::int64_t to, const Flux& fresh) {
  const auto place = flux.erase(first_from(flux, from), first_from(flux, to));
  flux.insert(place, fresh.begin(), fresh.end());
}

}  // namespace

std::vector<Angle> DisketteKind::holes() const {
  if (sector_holes == 0) return {0};
  std::vector<Angle> edges;
  edges.reserve(static_cast<std::size_t>(sector_holes) + 1);
  for (int sector = 0; sector < sector_holes; ++sector)
    edges.push_back(static_cast<Angle>(sector_start(sector)));
  edges.push_back(static_cast<Angle>(whole_turn - sector_start(1) / 2));
  return edges;
}

std::string DisketteKind::description() const {
  const char* size = rpm == soft_sectored_mini.rpm ? "mini" : "8-inch";
  if (sector_holes == 0) return fmt::format("soft-sectored {} diskette", size);
  if (*this == hard_sectored_8_inch) return "hard-sectored 8-inch diskette";
  return fmt::format("hard-sectored {} diskette of {} sectors", size, sector_holes);
}

std::span<const Angle> between(const Flux& flux, std::int64_t from, std::int64_t to) {
  const auto place = [&](std::int64_t angle) {
    return flux.data() + (first_from(flux, angle) - flux.begin());
  };
  return {place(from), place(std::max(from, to))};
}

void splice(Flux& flux, Angle start, std::int64_t length, const std::vector<Angle>& transitions) {
  Flux before_wrap;
  Flux after_wrap;
  for (const Angle angle : transitions) {
    Flux& part = angle >= start ? before_wrap : after_wrap;
    const bool inside = static_cast<Angle>(angle - start) < length;
    if (inside && (part.empty() || part.back() < angle)) part.push_back(angle);
  }
  replace(flux, start, start + length, before_wrap);
  replace(flux, 0, start + length - whole_turn, after_wrap);
}

// Each turn is its count and its intervals. Those take few values, so they deflate to a bit or two each.
Bytes pack(const Track& track) {
  std::vector<std::uint32_t> words;
  for (const Flux& flux : track) {
    words.push_back(static_cast<std::uint32_t>(flux.size()));
    Angle last = 0;
    for (const Angle angle : flux) words.push_back(angle - std::exchange(last, angle));
  }
  const auto count = static_cast<std::uint32_t>(words.size());
  Bytes packed(sizeof count);
  std::memcpy(packed.data(), &count, sizeof count);
  append_deflated(packed, std::as_bytes(std::span(words)));
  return packed;
}

Track unpack(const Bytes& packed) {
  const auto require = [](bool sound) {
    if (!sound) throw InputError("the flux of a written track is damaged");
  };
  std::uint32_t count = 0;
  require(packed.size() > sizeof count);
  std::memcpy(&count, packed.data(), sizeof count);
  require(count <= most_packed_words);
  std::vector<std::uint32_t> words(count);
  require(inflate_into(std::as_writable_bytes(std::span(words)), std::span(packed).subspan(sizeof count)));
  Track track;
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t transitions = words[at++];
    require(transitions <= words.size() - at);
    std::int64_t angle = 0;
    for (Angle& transition : track.emplace_back(transitions))
      transition = static_cast<Angle>(angle += words[at++]);
    require(angle < whole_turn);
  }
  return track;
}

}  // namespace ttl8800
