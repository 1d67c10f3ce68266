// What the core uses of C++20 and Debian's emscripten lacks, since its libc++ is version 13.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <string>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

// strtod takes more than from_chars does: spaces, a plus sign and hexadecimal.
inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  string text(first, last);
  text.resize(min(text.size(), text.find_first_of("xX \t")));
  char* end = nullptr;
  errno = 0;
  const double found = strtod(text.c_str(), &end);
  if (end == text.c_str() || text.front() == '+') return {first, errc::invalid_argument};
  if (errno != ERANGE) value = found;
  return {first + (end - text.c_str()), errno == ERANGE ? errc::result_out_of_range : errc{}};
}

}  // namespace std

// Each is the older algorithm, given a range's two ends and with the projection put into its test.
namespace std::ranges {
namespace stand_in {

template <class Test, class Project>
constexpr auto on(Test& test, Project& project) {
  return [&](auto&&... each) -> bool { return std::invoke(test, std::invoke(project, each)...); };
}

template <class Value, class Project>
constexpr auto is(const Value& value, Project& project) {
  return [&](auto&& each) -> bool { return std::invoke(project, each) == value; };
}

}  // namespace stand_in

#define TTL8800_WITH_TEST(name, Default)                                               \
  template <class Range, class Test = Default, class Project = identity>               \
  constexpr auto name(Range&& range, Test test = {}, Project project = {}) {           \
    return std::name(std::begin(range), std::end(range), stand_in::on(test, project)); \
  }
TTL8800_WITH_TEST(all_of, identity)
TTL8800_WITH_TEST(any_of, identity)
TTL8800_WITH_TEST(none_of, identity)
TTL8800_WITH_TEST(count_if, identity)
TTL8800_WITH_TEST(find_if, identity)
TTL8800_WITH_TEST(adjacent_find, std::equal_to<>)
TTL8800_WITH_TEST(sort, less)
TTL8800_WITH_TEST(stable_sort, less)
TTL8800_WITH_TEST(is_sorted, less)
TTL8800_WITH_TEST(min_element, less)
TTL8800_WITH_TEST(max_element, less)
#undef TTL8800_WITH_TEST

template <class Range, class Value, class Project = identity>
constexpr auto find(Range&& range, const Value& value, Project project = {}) {
  return ranges::find_if(range, stand_in::is(value, project));
}

template <class Range, class Value, class Project = identity>
constexpr auto count(Range&& range, const Value& value, Project project = {}) {
  return ranges::count_if(range, stand_in::is(value, project));
}

template <class Range, class Less = less, class Project = identity>
constexpr auto min(Range&& range, Less before = {}, Project project = {}) {
  return *ranges::min_element(range, before, project);
}

template <class Range, class Less = less, class Project = identity>
constexpr auto max(Range&& range, Less before = {}, Project project = {}) {
  return *ranges::max_element(range, before, project);
}

template <class Range, class Value, class Less = less, class Project = identity>
constexpr auto lower_bound(Range&& range, const Value& value, Less before = {}, Project project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](auto&& each) { return before(std::invoke(project, each), value); });
}

template <class Range, class Value, class Less = less, class Project = identity>
constexpr auto upper_bound(Range&& range, const Value& value, Less before = {}, Project project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](auto&& each) { return !before(value, std::invoke(project, each)); });
}

template <class Range, class Out>
constexpr void copy(Range&& range, Out out) {
  std::copy(std::begin(range), std::end(range), out);
}

template <class Range, class Out, class Test, class Project = identity>
constexpr void copy_if(Range&& range, Out out, Test test, Project project = {}) {
  std::copy_if(std::begin(range), std::end(range), out, stand_in::on(test, project));
}

template <class Range, class Out, class Change>
constexpr void transform(Range&& range, Out out, Change change) {
  for (auto&& each : range) *out++ = std::invoke(change, each);
}

template <class Range, class Value>
constexpr void fill(Range&& range, const Value& value) {
  std::fill(std::begin(range), std::end(range), value);
}

template <class Range, class Test, class Value>
constexpr void replace_if(Range&& range, Test test, const Value& value) {
  std::replace_if(std::begin(range), std::end(range), test, value);
}

template <class Range, class Old, class Value>
constexpr void replace(Range&& range, const Old& old, const Value& value) {
  ranges::replace_if(
      range, [&](const auto& each) { return each == old; }, value);
}

template <class Range, class Visit>
constexpr void for_each(Range&& range, Visit visit) {
  std::for_each(std::begin(range), std::end(range), visit);
}

template <class One, class Other, class Same = std::equal_to<>, class OfOne = identity,
          class OfOther = identity>
constexpr bool equal(One&& one, Other&& other, Same same = {}, OfOne of_one = {}, OfOther of_other = {}) {
  return std::equal(
      std::begin(one), std::end(one), std::begin(other), std::end(other),
      [&](auto&& a, auto&& b) { return same(std::invoke(of_one, a), std::invoke(of_other, b)); });
}

template <class One, class Other>
constexpr auto mismatch(One&& one, Other&& other) {
  const auto ends = std::mismatch(std::begin(one), std::end(one), std::begin(other), std::end(other));
  struct {
    decltype(ends.first) in1;
    decltype(ends.second) in2;
  } result{ends.first, ends.second};
  return result;
}

}  // namespace std::ranges

#endif
