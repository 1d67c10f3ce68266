#include "sim/host/card/card_request.hpp"

#include <algorithm>
#include <cctype>

#include "cpp_models/common/error.hpp"

namespace ttl8800 {
namespace {

bool holds_only(std::string_view text, std::string_view marks) {
  return !text.empty() && std::ranges::all_of(text, [&](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           marks.find(letter) != std::string_view::npos;
  });
}

bool is_identifier(std::string_view text) {
  return holds_only(text, "_") && std::isdigit(static_cast<unsigned char>(text.front())) == 0;
}

bool is_number_or_string(std::string_view text) {
  if (text.size() >= 2 && text.front() == '"' && text.back() == '"')
    return text.size() == 2 || holds_only(text.substr(1, text.size() - 2), "_-+./ ");
  return holds_only(text, "_'.-") && std::isalpha(static_cast<unsigned char>(text.front())) == 0;
}

}  // namespace

void CardRequest::set_top(const std::string& name) {
  if (!is_identifier(name)) throw InputError("--card-top: '{}' is not the name of a module", name);
  top = name;
}

void CardRequest::add_parameter(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  const std::string name = assignment.substr(0, equals);
  if (equals == std::string::npos || !is_identifier(name))
    throw InputError("--card-param: '{}' is not of the form NAME=VALUE", assignment);
  const std::string value = assignment.substr(equals + 1);
  if (!is_number_or_string(value))
    throw InputError("--card-param {}: '{}' is neither a Verilog number nor a plain string in quotes", name,
                     value);
  std::erase_if(parameters, [&](const auto& parameter) { return parameter.first == name; });
  parameters.emplace_back(name, value);
}

}  // namespace ttl8800
