#include "sim/observe/diagnosis/dictionary.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

#include "cpp_models/common/mixing.hpp"

namespace ttl8800 {
namespace {

// Raise it when the packing changes, or what is measured.
constexpr std::uint64_t packing_version = 3;

std::uint64_t checksum(std::span<const std::uint8_t> bytes, std::uint64_t key) {
  for (std::size_t at = 0; at < bytes.size(); at += sizeof key) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes[at], std::min(sizeof word, bytes.size() - at));
    key = mix(key, word);
  }
  return mix(key, bytes.size());
}

struct Packer {
  void bytes(const void* from, std::size_t size) {
    const auto* first = static_cast<const std::uint8_t*>(from);
    packed.insert(packed.end(), first, first + size);
  }
  template <class List>
  void length(const List& list) {
    const std::uint64_t size = list.size();
    bytes(&size, sizeof size);
  }
  Bytes packed;
};

// It trusts the lengths, so the checksum comes first.
struct Unpacker {
  void bytes(void* to, std::size_t size) {
    if (size > 0) std::memcpy(to, rest.data(), size);
    rest = rest.subspan(size);
  }
  template <class List>
  void length(List& list) {
    std::uint64_t size = 0;
    bytes(&size, sizeof size);
    list.resize(size);
  }
  std::span<const std::uint8_t> rest;
};

template <class Pages, class Mover>
void move_pages(Pages& pages, Mover& mover) {
  static_assert(std::is_trivially_copyable_v<Observation> && std::is_trivially_copyable_v<Leeway>);
  const auto move_list = [&](auto& list) {
    mover.length(list);
    mover.bytes(list.data(), list.size() * sizeof list[0]);
  };
  for (auto& page : pages) {
    move_list(page.runs_wild);
    mover.length(page.columns);
    for (auto& column : page.columns) {
      move_list(column.name);
      mover.bytes(&column.sort, sizeof column.sort);
      mover.bytes(&column.leeway, sizeof column.leeway);
      move_list(column.values);
      move_list(column.of_fault);
    }
  }
}

}  // namespace

const Dictionary::Column* Dictionary::Page::find(std::string_view name) const {
  const auto found = std::ranges::find(columns, name, &Column::name);
  return found == columns.end() ? nullptr : &*found;
}

Dictionary::Dictionary(const Subject& of) : subject(of), anatomy(of) {
  for (Trial& trial : subject.trials()) pages.push_back({std::move(trial)});
}

const Dictionary::Page* Dictionary::find(std::string_view trial) const {
  const auto found = std::ranges::find_if(pages, [&](const Page& page) { return page.trial.name == trial; });
  return found == pages.end() ? nullptr : &*found;
}

std::uint64_t Dictionary::digest() const {
  std::uint64_t key = mix(mix(mix(anatomy.digest, TTL8800_VERSION), packing_version), sizeof(Observation));
  for (const Page& page : pages) {
    const Trial& trial = page.trial;
    key = mix(mix(mix(key, trial.digest()), static_cast<std::uint64_t>(trial.period)), trial.most_edges);
    key = mix(mix(key, trial.power_ups), trial.font_nets);
    for (const Trial::Printed& printed : trial.printed)
      key = mix(mix(key, printed.meaning), printed.is_count);
  }
  return key;
}

Bytes Dictionary::packed() const {
  Packer packer;
  move_pages(pages, packer);
  const std::uint64_t sum = checksum(packer.packed, digest());
  packer.bytes(&sum, sizeof sum);
  return std::move(packer.packed);
}

bool Dictionary::unpack(const Bytes& bytes) {
  std::uint64_t sum = 0;
  if (bytes.size() < sizeof sum) return false;
  Unpacker unpacker{std::span(bytes).first(bytes.size() - sizeof sum)};
  std::memcpy(&sum, &bytes[unpacker.rest.size()], sizeof sum);
  if (sum != checksum(unpacker.rest, digest())) return false;
  move_pages(pages, unpacker);
  return true;
}

}  // namespace ttl8800
