#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "datasets/irregular.hpp"
#include "datasets/statement_writer.hpp"
#include "datasets/text_source.hpp"

namespace quadrille::datasets {

/// Entities that are numbered from 1, as in `kb:Person12`. The low numbers are the hubs.
struct EntityKind {
  std::string_view name;
  std::int64_t count = 0;
  /// The size of its hierarchy of classes, whose root is such as `kb:PersonClass1`.
  std::int64_t classes = 0;
};

/// What the parts of one irregular graph share. Properties are named by their local part.
class Encyclopedia {
 public:
  Encyclopedia(const IrregularOptions& options, const TextSink& sink);

  Random& random() { return random_; }
  StatementWriter& writer() { return writer_; }

  void write_classes(const EntityKind& kind);
  /// Starts an entity with what any may have: classes, labels, and properties of the long tail.
  void begin_entity(const EntityKind& kind, std::int64_t number);

  void link(std::string_view property, std::string_view kind, std::int64_t number);
  /// Links to each of the numbers once.
  void link_all(std::string_view property, std::string_view kind,
                std::vector<std::int64_t> numbers);
  /// Links to some of the entities, mostly to hubs.
  void link_popular(std::string_view property, const EntityKind& kind, std::int64_t links = 1);
  void integer(std::string_view property, std::int64_t value);
  void decimal(std::string_view property, Range hundredths);
  void floating(std::string_view property, Range millionths);
  void date(std::string_view property, Range years);

  const EntityKind people;
  const EntityKind works;
  const EntityKind places;
  const EntityKind organisations;
  const EntityKind taxa;

 private:
  void write_labels();
  void write_rare_properties(const EntityKind& kind, const std::vector<std::int64_t>& classes);
  void write_rare_value(std::int64_t property);

  std::uint64_t seed_;
  Random random_;
  TextSource text_;
  StatementWriter writer_;
};

}  // namespace quadrille::datasets
