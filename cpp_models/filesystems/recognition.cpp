#include "cpp_models/filesystems/recognition.hpp"

#include <fmt/format.h>

#include "cpp_models/filesystems/altair_layout.hpp"
#include "cpp_models/filesystems/cpm_directory.hpp"
#include "cpp_models/filesystems/cpm_evidence.hpp"
#include "cpp_models/filesystems/mits.hpp"
#include "cpp_models/media/altair_codec.hpp"

namespace ttl8800 {
namespace {

using Choices = std::vector<Candidate<FileSystemChoice>>;

// A layout that is made for the image's size starts so far ahead. One file is enough to catch up.
constexpr int clear_lead = 2;

// SIMH's BIOS keeps the bytes round the data, so on a diskette that MITS's software formatted, only the
// checksums show its writes.
bool has_unsummed_directory(const SectorImage& image, const cpm::Records& records) {
  int balance = 0;
  for (int record = 0; record < records.layout().directory_records(); ++record) {
    altair::Sector bytes{};
    std::ranges::copy(image.sector(records.address(record)), bytes.begin());
    const Record data = records.read(record);
    const bool has_entries = std::ranges::count(data, cpm::unused) < std::ssize(data) * 7 / 8;
    if (has_entries) balance += altair::is_sound(bytes) ? -1 : 1;
  }
  return balance > 0;
}

bool may_have(const SectorImage& image, const cpm::Layout& layout, bool framed) {
  if (layout.family != image.family()) return false;
  if (layout.framing == cpm::Framing::simh) return !framed || has_unsummed_directory(image, {image, layout});
  return framed && (layout.tracks <= image.track_count() || image.track_count() > SectorImage::tracks);
}

Choices likely_layouts(const SectorImage& image, bool told) {
  const bool framed = image.family() != SectorImage::Family::altair || altair::has_mits_framing(image);
  Choices found;
  for (const cpm::Layout& layout : cpm::layouts()) {
    if (!may_have(image, layout, framed)) continue;
    const cpm::Evidence evidence = cpm::weigh({image, layout});
    if (!told && !(evidence.has_directory && evidence.in_use_or_blank)) continue;
    const bool made_for_it = layout.tracks == image.track_count() && !layout.rare;
    found.push_back({{FileSystem::Kind::cpm, &layout},
                     evidence.score + (made_for_it ? clear_lead : 0),
                     fmt::format("CP/M in {} layout (--layout {})", layout.description, layout.name)});
  }
  return front_runners(std::move(found), clear_lead);
}

bool has_mits_files(const SectorImage& image) {
  SectorImage copy = image;
  const std::vector<FileInfo> files = open_mits(copy)->list();
  return std::ranges::any_of(files, [](const FileInfo& file) { return file.fault.empty(); });
}

}  // namespace

Choices likely_file_systems(const SectorImage& image, std::optional<FileSystem::Kind> told) {
  const Candidate<FileSystemChoice> mits{
      {FileSystem::Kind::mits}, 0, "Disk BASIC's or Altair DOS's (--filesystem basic)"};
  if (told == FileSystem::Kind::mits) return {mits};
  Choices cpm = likely_layouts(image, false);
  if (told) return cpm.empty() ? likely_layouts(image, true) : cpm;

  if (has_mits_directory(image) && altair::has_mits_framing(image)) {
    // BASIC's formatter leaves the first six tracks alone, and with them an old CP/M directory.
    if (cpm.empty() || !cpm::has_files_on_data_tracks(image, {image, *cpm.front().what.layout}))
      return {mits};
    if (has_mits_files(image)) cpm.push_back(mits);
  }
  if (cpm.empty() || cpm.front().score > clear_lead) return cpm;
  // CP/M's directory is empty. Another system's may be beside it, and some formatters make two.
  if (has_empty_mits_directory(image)) {
    for (auto& choice : cpm) choice.name = "an empty diskette of " + choice.name;
    cpm.push_back(mits);
  }
  return foreign_system_on(image).empty() ? cpm : Choices();
}

}  // namespace ttl8800
