#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

namespace ttl8800::test {

// Marks a case as skipped unless it has what it needs. Unlike doctest::skip, several can be given.
struct Need {
  bool met;
  void fill(doctest::detail::TestCase& test) const { test.m_skip = test.m_skip || !met; }
};

// The libraries that a build can do without.
Need needs_systemc();
Need needs_z80();

// A file under TTL8800_TEST_DATA. Cases that use it are declared as
//   TEST_CASE("boots CP/M" * needs_test_data())
// and are counted as skipped where the folder is absent.
std::string test_data(const std::string& relative);
Need needs_test_data();

// The same for other people's software, kept in the flat folder that TTL8800_SOFTWARE names.
std::string software(const std::string& file);
Need needs_software(const std::string& file);

// A file of the checkout.
std::string source_file(const std::string& relative);

// A new folder, removed with its contents at the end of the scope.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  // These return the new file's path.
  std::string write(const std::string& name, const std::string& contents) const;
  std::string copy(const std::string& from) const;  // Writable, whatever the original is.
  // Intel HEX from Zilog-mnemonic source, by pasmo.
  std::string assemble(const std::string& name, const std::string& source) const;

 private:
  std::string folder_;
};

std::string contents_of(const std::string& path);

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

// Runs any program found on PATH, or the built ttl8800, with `input` on standard input.
Outcome execute(const std::vector<std::string>& command, const std::string& input = "");
Outcome ttl8800(std::vector<std::string> arguments, const std::string& input = "");
std::string ttl8800_path();
// Has --card keep what it builds beside the program, where every test finds it.
void share_card_cache();

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

// Status 2, nothing on standard output, and one line on standard error that holds `cause`.
void check_refused(const Outcome& outcome, const std::string& cause);

}  // namespace ttl8800::test
