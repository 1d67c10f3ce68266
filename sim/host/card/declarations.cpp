#include "sim/host/card/declarations.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace ttl8800 {
namespace {

struct Token {
  std::string_view text;
  int line;
};

bool is_in_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

// Names, keywords and semicolons, outside comments and strings.
std::vector<Token> words_of(std::string_view text) {
  std::vector<Token> words;
  for (int line = 1; !text.empty();) {
    const auto through = [&](std::string_view end, std::size_t from) {
      return std::min(text.find(end, from), text.size()) + end.size();
    };
    std::size_t length = 1;
    if (text.starts_with("//")) {
      length = through("\n", 2);
    } else if (text.starts_with("/*")) {
      length = through("*/", 2);
    } else if (text.starts_with('"')) {
      length = std::min(through("\"", 1), through("\n", 1));
    } else if (is_in_word(text.front()) || text.front() == ';') {
      if (text.front() != ';')
        length = static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_word) - text.begin());
      words.push_back({text.substr(0, length), line});
    }
    line += static_cast<int>(std::ranges::count(text.substr(0, length), '\n'));
    text.remove_prefix(std::min(length, text.size()));
  }
  return words;
}

}  // namespace

std::vector<std::string> modules_in(std::string_view verilog) {
  const std::vector<Token> words = words_of(verilog);
  std::vector<std::string> modules;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (words[at - 1].text == "module") modules.emplace_back(words[at].text);
  }
  return modules;
}

int line_of_port(std::string_view verilog, std::string_view module, std::string_view port) {
  int module_line = 0;
  bool is_declaring = false;
  std::string_view previous;
  for (const auto& [word, line] : words_of(verilog)) {
    if (std::exchange(previous, word) == "module" && word == module) module_line = line;
    if (module_line == 0) continue;
    if (word == "endmodule") break;
    if (is_declaring && word == port) return line;
    is_declaring = word == "input" || word == "output" || word == "inout" || (is_declaring && word != ";");
  }
  return module_line;
}

}  // namespace ttl8800
