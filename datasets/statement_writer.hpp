#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "datasets/generator.hpp"
#include "datasets/vocabulary.hpp"

namespace quadrille::datasets {

using Day = std::chrono::sys_days;

/// Serialises generated statements, grouped by publisher and then by subject. Nothing is escaped,
/// and no term is built, which is what makes it several times as fast as a general writer.
class StatementWriter {
 public:
  /// Every Name that is written lies in one of the `spaces`.
  StatementWriter(Syntax syntax, std::span<const Namespace> spaces, TextSink sink);

  /// Starts a publisher's data. Instances in its namespace may be named from here on.
  void begin_publisher(const Instance& publisher);
  /// Makes `subject` that of the statements that follow, and states its class.
  void begin_subject(const Instance& subject, const Name& rdf_class);
  /// The same, but at least one statement must follow.
  void begin_subject(const Name& subject);

  void link(const Name& predicate, const Instance& object);
  void link(const Name& predicate, const Name& object);
  void link(const Name& predicate, std::string_view iri);
  void text(const Name& predicate, std::string_view text, std::string_view language = {});
  void typed(const Name& predicate, std::string_view lexical_form, const Name& datatype);
  void integer(const Name& predicate, std::int64_t value);
  void date(const Name& predicate, Day day);
  /// An xsd:dateTime at the start of the day.
  void midnight(const Name& predicate, Day day);
  /// States that the current publisher published the subject on that day.
  void published(Day day);

  [[nodiscard]] std::uint64_t statements() const { return statements_; }

  /// Ends the document and returns the number of statements in it.
  std::uint64_t finish();

 private:
  void write_subject(const auto& subject);
  void begin_statement(const Name& predicate);
  void end_subject();
  void end_publisher();
  void declare(const Namespace& space);
  void append(const Name& name);
  void append(const Instance& instance);

  Syntax syntax_;
  TextSink sink_;
  std::string buffer_;
  Instance publisher_;
  std::string subject_;  // As it is written.
  bool in_statement_ = false;
  bool in_graph_ = false;
  std::uint64_t statements_ = 0;
};

/// The full IRI, without angle brackets.
std::string iri_of(const Instance& instance);

}  // namespace quadrille::datasets
