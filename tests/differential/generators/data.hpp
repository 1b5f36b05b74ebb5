#pragma once

#include <string>
#include <vector>

#include "tests/differential/generators/choices.hpp"

namespace quadrille::testing {

/// What all generated text takes `:` and `xsd:` to be.
inline constexpr std::string_view generated_prologue =
    "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

/// Writes terms and statements in the syntax that TriG and SPARQL share. The data is regular
/// enough to have tables, and breaks their rules in every way that it can.
class DataGenerator {
 public:
  DataGenerator(Choices& choices, std::size_t subjects);

  [[nodiscard]] std::size_t subjects() const { return subjects_; }

  std::string subject();
  std::string graph();
  std::string predicate();
  /// Whether a predicate mostly leads to subjects.
  static bool is_link(std::string_view predicate);
  /// A usual object of the predicate, or now and then any term.
  std::string object_of(std::string_view predicate);
  std::string number();
  std::string date();
  std::string term();

  /// TriG that describes about `share` percent of the subjects.
  std::string document(std::size_t share);

 private:
  std::string usual_object_of(std::string_view predicate);
  std::string string();
  std::string triple_term();
  std::string description(std::size_t index);

  Choices& choices_;
  std::size_t subjects_;
  /// How often, in percent, the data departs from its usual shape.
  std::size_t untidiness_;
  std::size_t share_in_named_graphs_;
};

}  // namespace quadrille::testing
