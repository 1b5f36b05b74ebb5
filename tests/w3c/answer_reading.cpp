#include <algorithm>
#include <map>

#include "tests/support/files.hpp"
#include "tests/w3c/answers.hpp"

namespace quadrille::testing::w3c {
namespace {

using results::SolutionTable;

SolutionTable::Row row_of(const Resource& solution, const std::vector<std::string>& variables) {
  SolutionTable::Row row(variables.size());
  for (const Resource& binding : solution.all("rs:binding")) {
    const auto variable = std::ranges::find(variables, binding.get("rs:variable").term().value());
    row.at(variable - variables.begin()) = binding.get("rs:value").term();
  }
  return row;
}

results::QueryResult read_result_set(const std::filesystem::path& file) {
  const Resource result_set =
      Resource(read_quads(Input::file(file)), Term()).instances_of("rs:ResultSet").at(0);
  if (const std::optional<Resource> truth = result_set.find("rs:boolean")) {
    return truth->term().value() == "true";
  }
  SolutionTable table;
  for (const Resource& variable : result_set.all("rs:resultVariable")) {
    table.variables.push_back(variable.term().value());
  }
  std::multimap<int, SolutionTable::Row> rows_by_index;
  for (const Resource& solution : result_set.all("rs:solution")) {
    const std::optional<Resource> index = solution.find("rs:index");
    rows_by_index.emplace(index ? std::stoi(index->term().value()) : 0,
                          row_of(solution, table.variables));
  }
  for (const auto& [index, row] : rows_by_index) {
    table.rows.push_back(row);
  }
  return table;
}

/// RFC 4180, but for the suite's files, whose lines end in a bare line feed.
std::vector<std::vector<std::string>> split_csv(std::string_view text) {
  std::vector<std::vector<std::string>> records;
  std::vector<std::string> fields(1);
  bool is_quoted = false;
  char previous = '\0';
  for (const char character : text) {
    if (character == '"') {
      is_quoted = !is_quoted;
      if (is_quoted && previous == '"') {
        fields.back() += '"';
      }
    } else if (!is_quoted && character == ',') {
      fields.emplace_back();
    } else if (!is_quoted && character == '\n') {
      records.push_back(std::exchange(fields, {""}));
    } else if (is_quoted || character != '\r') {
      fields.back() += character;
    }
    previous = character;
  }
  return records;
}

SolutionTable read_csv(std::string_view text) {
  const std::vector<std::vector<std::string>> records = split_csv(text);
  SolutionTable table{.variables = records.at(0)};
  for (std::size_t record = 1; record < records.size(); ++record) {
    SolutionTable::Row& row = table.rows.emplace_back();
    for (const std::string& field : records[record]) {
      row.emplace_back(field.starts_with("_:") ? Term::blank_node(field.substr(2))
                                               : Term::literal(field));
    }
  }
  return table;
}

}  // namespace

results::QueryResult read_answer(const Resource& file) {
  const std::filesystem::path path = file.path();
  const std::optional<ResultFormat> format = result_format_of(path);
  return format ? read_answer(read_file(path), *format, path.string()) : read_result_set(path);
}

results::QueryResult read_answer(std::string_view text, ResultFormat format,
                                 const std::string& name) {
  if (format == ResultFormat::csv) {
    return read_csv(text);
  }
  return results::read_results(text, format, name);
}

std::optional<ResultFormat> result_format_of(const std::filesystem::path& file) {
  const std::map<std::string, ResultFormat> formats{{".srx", ResultFormat::xml},
                                                    {".srj", ResultFormat::json},
                                                    {".csv", ResultFormat::csv},
                                                    {".tsv", ResultFormat::tsv}};
  const auto format = formats.find(file.extension().string());
  return format == formats.end() ? std::nullopt : std::optional(format->second);
}

}  // namespace quadrille::testing::w3c
