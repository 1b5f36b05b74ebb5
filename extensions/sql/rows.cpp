#include <cmath>
#include <set>

#include "extensions/sql/statement.hpp"
#include "parser/results/format_writers.hpp"
#include "parser/text/output_buffer.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::sql {
namespace {

/// SQL can make a text of any bytes. Those that are not UTF-8 become U+FFFD.
std::string valid_text(std::string_view text) {
  std::string valid;
  for (std::size_t size = 0; (size = rdf::utf8::valid_prefix_size(text)) < text.size();) {
    valid.append(text.substr(0, size)).append("\uFFFD");
    text.remove_prefix(size + 1);
  }
  return valid.append(text);
}

std::string hexadecimal(const Blob& bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const std::byte byte : bytes) {
    text += digits[std::to_integer<std::size_t>(byte >> 4U)];
    text += digits[std::to_integer<std::size_t>(byte) % digits.size()];
  }
  return text;
}

std::string printed(const Value& value) {
  return std::visit(Overloaded{[](Null /*null*/) { return std::string(); },
                               [](std::int64_t integer) { return std::to_string(integer); },
                               [](double real) { return real_text(real); },
                               [](const std::string& text) { return valid_text(text); },
                               [](const Blob& bytes) { return hexadecimal(bytes); }},
                    value);
}

void append_json(std::string& out, const Value& value) {
  const auto* real = std::get_if<double>(&value);
  if (is_null(value)) {
    out += "null";
  } else if (real != nullptr && std::isinf(*real)) {
    out += *real > 0 ? "1e999" : "-1e999";  // JSON has no word for it.
  } else if (real != nullptr || std::holds_alternative<std::int64_t>(value)) {
    out += printed(value);
  } else {
    rdf::append_quoted(out, printed(value));
  }
}

/// A name that an earlier column has gets a number, as it would in a subquery.
std::vector<std::string> json_keys(const std::vector<std::string>& names) {
  std::vector<std::string> keys;
  std::set<std::string> taken;
  for (const std::string& name : names) {
    std::string unique = name;
    for (int number = 1; !taken.insert(unique).second; ++number) {
      unique = name + ':' + std::to_string(number);
    }
    rdf::append_quoted(keys.emplace_back(), unique);
  }
  return keys;
}

void write_json(Rows& rows, const std::vector<std::string>& names, std::ostream& stream) {
  const std::vector<std::string> keys = json_keys(names);
  syntax::OutputBuffer buffer(stream);
  std::string& out = buffer.text();
  out += '[';
  std::string_view separator;
  for (const Row& row : rows) {
    out += std::exchange(separator, ",\n");
    for (std::size_t column = 0; column < row.size(); ++column) {
      out.append(column == 0 ? "{" : ",").append(keys[column]).append(":");
      append_json(out, row[column]);
    }
    out += '}';
    buffer.write_if_full();
  }
  out += "]\n";
  buffer.finish();
}

void write_texts(Rows& rows, results::SolutionWriter& writer) {
  const std::size_t width = rows.columns().size();
  std::vector<std::string> texts(width);
  std::vector<rdf::TermView> literals(width);
  std::vector<const rdf::TermView*> cells(width);
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < width; ++column) {
      texts[column] = printed(row[column]);
      literals[column].value = texts[column];
      cells[column] = &literals[column];
    }
    writer.write(cells);
  }
  writer.finish();
}

}  // namespace

Rows::Rows(std::unique_ptr<Statement> statement) : statement_(std::move(statement)) {}
Rows::Rows(Rows&& other) noexcept = default;
Rows& Rows::operator=(Rows&& other) noexcept = default;
Rows::~Rows() = default;

const std::vector<std::string>& Rows::columns() const {
  return statement_->columns();
}

std::optional<Row> Rows::next() {
  return statement_->next();
}

void Rows::write(std::ostream& out, Format format, const WriteOptions& options) {
  if (columns().empty()) {
    return;
  }
  std::vector<std::string> names;
  std::transform(columns().begin(), columns().end(), std::back_inserter(names), valid_text);
  if (format == Format::json) {
    write_json(*this, names, out);
  } else if (format == Format::csv) {
    write_texts(*this, *results::make_csv_writer(out, names, options.spreadsheet_safe));
  } else {
    write_texts(*this, *results::make_text_table_writer(out, names));
  }
}

}  // namespace quadrille::sql
