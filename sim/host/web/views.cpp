#include "sim/host/web/views.hpp"

#include <algorithm>
#include <utility>

#include "sim/boards/vti/video_board.hpp"
#include "sim/machine/drive_bay.hpp"

namespace ttl8800::web {
namespace {

// As text, since JavaScript's numbers have 53 bits.
Json spelt(const Probes::Probe& probe, std::optional<std::uint64_t> value) {
  return value ? Json(fmt::format("{:0{}X}", *value, (probe.width + 3) / 4)) : Json();
}

}  // namespace

std::string wire_levels(const LiveMachine& live, const std::vector<std::string>& wires, Time since) {
  std::string levels;
  for (const std::string& name : wires) {
    const Probes::Probe* probe = live.probes.find(name);
    const auto level = probe == nullptr ? std::nullopt : probe->history.value_at(live.shown_time());
    levels += !level                                                      ? '?'
              : probe->history.edges_within(since, live.shown_time()) > 1 ? '~'
              : *level != 0                                               ? '1'
                                                                          : '0';
  }
  return levels;
}

Json waveforms(const LiveMachine& live, const std::vector<std::string>& rows, Time from, Time to,
               Time grain) {
  Json all = Json::array();
  for (const std::string& name : rows) {
    Json row = {{"name", name}, {"width", 0}, {"stretches", Json::array()}, {"value", nullptr}};
    if (const Probes::Probe* probe = live.probes.find(name)) {
      const SignalHistory& history = probe->history;
      row["width"] = probe->width;
      for (const auto& [time, value] : history.outline(from, std::min(to, live.shown_time()), grain))
        row["stretches"].push_back(Json::array({time, spelt(*probe, value)}));
      row["value"] = spelt(*probe, history.value_at(live.shown_time()));
    }
    all.push_back(std::move(row));
  }
  return all;
}

Json drives(const Machine& machine) {
  Json all = Json::array();
  for (DriveBay* bay : machine.all<DriveBay>()) {
    for (int number = 0; number < bay->size(); ++number) {
      if (const ImageFile* image = bay->image(number)) {
        all.push_back({{"number", number},
                       {"path", image->path()},
                       {"track", bay->drive(number).track()},
                       {"written", image->unsaved()}});
      }
    }
  }
  return all;
}

Json timing(const LiveMachine::Measurement& measured) {
  Json rules = Json::array();
  for (const RuleResult& result : measured.findings.rules) {
    rules.push_back({{"name", result.rule->name},
                     {"expected", describe_limits(*result.rule)},
                     {"mean", result.count > 0 ? Json(result.mean()) : Json()},
                     {"failed", result.first_offence.has_value()}});
  }
  return {{"rules", rules},
          {"passes", passes(measured.findings, measured.violations)},
          {"text", describe(measured.findings, measured.violations)}};
}

Json Screen::look(const Machine& machine) {
  const auto* board = machine.find<VideoBoard>();
  const auto before = std::exchange(frame_, board == nullptr ? nullptr : board->last_frame());
  if (!frame_ || frame_ == before) return {};
  if (before && frame_->light == before->light && frame_->trouble == before->trouble) return {};
  Picture picture = frame_->picture();
  // It is grey, so red and blue need not change places.
  for (std::uint32_t& pixel : picture.pixels) pixel |= 0xFF00'0000;
  pixels_ = std::move(picture.pixels);
  return {{"width", picture.width},
          {"height", picture.height},
          {"address", reinterpret_cast<std::uintptr_t>(pixels_.data())},
          {"trouble", frame_->trouble}};
}

}  // namespace ttl8800::web
