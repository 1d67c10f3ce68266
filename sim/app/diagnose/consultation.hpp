#pragma once

#include <string>
#include <vector>

#include "sim/observe/diagnosis/answers.hpp"
#include "sim/observe/diagnosis/assessment.hpp"

namespace ttl8800 {

// A case and its file. Each change is saved at once; one that throws InputError changes nothing.
class Consultation {
 public:
  // `known` is what the file holds, or a new case.
  Consultation(const Dictionary& of_board, std::string case_path, Case known);

  [[nodiscard]] const Case& so_far() const { return case_; }
  [[nodiscard]] const Assessment& assessment() const { return assessment_; }
  // The case file's folder, where the questions' files go; empty for the current one.
  [[nodiscard]] std::string folder() const;
  // The trial that waits for an answer. Throws InputError if none does.
  [[nodiscard]] const Dictionary::Page& page() const;

  // Works out where the case stands, and asks the next question.
  void review();
  // From a capture or a text, as the question needs.
  void answer_with_file(const std::string& file, const ReadOptions& options);
  void answer_with_text(std::string_view text, const std::string& origin);
  void answer_with_looks(const std::vector<Look>& looks);
  void skip();
  void take_back();

  const Dictionary& dictionary;
  const std::string path;
  std::vector<std::string> warnings;  // About the last change.

 private:
  template <class Make>
  void answer(Make make);
  void replace(std::vector<Answer> answers, std::vector<std::string> doubts);

  Case case_;
  Assessment assessment_;
};

// What the file holds; a new case if there is no file. Throws InputError, also if it is another board's.
Case read_case(const std::string& path, std::string_view board);
std::string folder_of(const std::string& case_path);

}  // namespace ttl8800
