#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace quadrille::perf {

/// What can fill a gap in a request. docs/performance.md describes each.
enum class ParameterKind : std::uint8_t {
  product,
  offer,
  review,
  producer,
  vendor,
  reviewer,
  country,
  leaf_type,
  subtype,
  any_type,
  feature,
  number,
  word,
  today,
  first_month,
  second_month,
  third_month,
  subject,
  predicate,
  object,
  fresh,
  new_product,
};

struct Parameter {
  std::string placeholder;  ///< With its percent signs.
  ParameterKind kind{};
  bool is_same_throughout_mix = false;
};

/// A query or an update, which may have gaps.
struct RequestTemplate {
  std::string name;
  std::string text;
  bool is_update = false;
  std::vector<Parameter> parameters;

  /// Whether it has a LIMIT and no ORDER BY, so that right answers may have different rows.
  [[nodiscard]] bool has_arbitrary_rows() const;
};

struct Workload {
  std::vector<RequestTemplate> templates;
  /// What a client sends in one go, as indexes of templates.
  std::vector<std::size_t> mix;

  [[nodiscard]] bool has_updates() const;

  /// Extends the mix with another's.
  void append(const Workload& other);
  /// Leaves out all other templates. Throws RequestError for a name that none has.
  void keep_only(const std::vector<std::string>& names);
};

/// Reads a `.rq` or `.ru` file, or a folder of them. A folder's mix is that in its `mix.txt`, or
/// else each file once. A placeholder names its kind, as `%product%`, `%feature2%` and
/// `%product@mix%` do. Throws RequestError.
Workload read_workload(const std::filesystem::path& file_or_folder);

/// Reads a folder in the layout of the Berlin SPARQL Benchmark's own: `querymix.txt`, and
/// `queryN.txt` and `queryNdesc.txt` for each number in it. Throws RequestError.
Workload read_official_workload(const std::filesystem::path& folder);

}  // namespace quadrille::perf
