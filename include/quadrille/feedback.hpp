#pragma once

#include <chrono>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "quadrille/error.hpp"
#include "quadrille/format.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// What a write does with a new statement that a strict table or a closed layout has no place for.
enum class OnMismatch : std::uint8_t {
  abort,      ///< The whole write is refused.
  leave_out,  ///< The statement is left out, and the rest is written.
};

/// One thing that a strict table or a closed layout has to say about a write.
struct Finding {
  enum class Kind : std::uint8_t {
    missing_triple,        ///< A required value, or the target of a reference, is absent.
    non_matching_triple,   ///< A different value is already there, or this one has the wrong type.
    unknown_triple,        ///< The subject's table has no such column.
    unknown_subject,       ///< The subject belongs to no table, and the layout is closed.
    default_triple_added,  ///< A column's default took the place of an absent value.
  };
  enum class Action : std::uint8_t { abort, ignore };
  enum class Level : std::uint8_t { info, warn, error, fatal };
  enum class Source : std::uint8_t { insertion, deletion };

  /// These four are the feedback vocabulary's. Action::abort means that the write was refused.
  Kind kind{};
  Action action{};
  Level level{};
  Source source{};
  std::string comment;  ///< For people: the cause, with the table and the column.
  /// The statement that is at fault, was added, or made the missing one necessary.
  Quad statement;

  /// What the layout wants there, as far as it says.
  std::optional<Term> expected_subject;
  std::optional<Term> expected_predicate;
  std::optional<Term> expected_object;
  std::optional<Term> expected_datatype;
  std::vector<Quad> statements;  ///< All those of an unknown subject.

  /// The kind's name in the feedback vocabulary, such as "MissingTriple".
  [[nodiscard]] std::string label() const;
};

/// All the findings about one write, which is analysed whole.
struct Feedback {
  /// At most this many findings are kept that abort the write, and as many that do not.
  static constexpr std::size_t max_findings = 10'000;

  std::vector<Finding> findings;
  std::uint64_t omitted = 0;  ///< The findings past that limit.
  std::chrono::system_clock::time_point date = std::chrono::system_clock::now();

  /// A finding to a line.
  [[nodiscard]] std::string to_string() const;
  /// An fb:FeedbackMessage, in the vocabulary http://ontoaccess.org/feedback/.
  [[nodiscard]] std::vector<Quad> to_rdf() const;
  /// Writes that message. Throws IoError if the stream fails.
  void write(std::ostream& out, RdfFormat format) const;
};

/// A write that the layout's constraints refuse. Nothing was changed.
class ConstraintError : public WriteRefusedError {
 public:
  explicit ConstraintError(Feedback feedback);

  [[nodiscard]] const Feedback& feedback() const noexcept { return *feedback_; }

 private:
  std::shared_ptr<const Feedback> feedback_;
};

}  // namespace quadrille
