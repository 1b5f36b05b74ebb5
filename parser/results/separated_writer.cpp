#include "parser/rdf/writers/abbreviator.hpp"
#include "parser/results/format_writers.hpp"
#include "parser/results/row_document.hpp"
#include "rdf/byte_scan.hpp"

namespace quadrille::results {
namespace {

// RFC 4180, section 2.
void append_csv_quoted(std::string& out, std::string_view text) {
  out += '"';
  for (std::size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;) {
    out.append(text.substr(0, quote + 1)).append(1, '"');
    text.remove_prefix(quote + 1);
  }
  out.append(text).append(1, '"');
}

void append_csv_field(std::string& out, std::string_view text) {
  const auto needs_quotes = [](auto byte) {
    return (byte == '"') | (byte == ',') | (byte == '\n') | (byte == '\r');
  };
  if (rdf::find_byte(text, needs_quotes) < text.size()) {
    append_csv_quoted(out, text);
  } else {
    out += text;
  }
}

// A term as it stands inside a triple term, where a literal is always quoted.
void append_csv_part(std::string& out, const rdf::TermView& term) {
  if (term.kind == TermKind::literal) {
    append_csv_quoted(out, term.value);
  } else if (term.kind == TermKind::triple) {
    out += "<<( ";
    for (const Term* part :
         {&term.triple->subject, &term.triple->predicate, &term.triple->object}) {
      append_csv_part(out, rdf::view_of(*part));
      out += ' ';
    }
    out += ")>>";
  } else {
    out.append(term.kind == TermKind::blank_node ? "_:" : "").append(term.value);
  }
}

// A spreadsheet may trim white space before it looks for the sign.
bool starts_formula(std::string_view cell) {
  const std::size_t sign = cell.find_first_of("=+-@");
  return sign != std::string_view::npos && sign == cell.find_first_not_of(" \t\r\n");
}

struct CsvDialect {
  static constexpr char separator = ',';
  static constexpr std::string_view line_end = "\r\n";

  static void append_variable(std::string& out, std::string_view variable) {
    append_csv_field(out, variable);
  }

  void append_term(std::string& out, const rdf::TermView& term) {
    if (term.kind == TermKind::blank_node || term.kind == TermKind::triple) {
      field.clear();
      append_csv_part(field, term);
      append_csv_field(out, field);
    } else if (is_spreadsheet_safe && starts_formula(term.value)) {
      append_csv_field(out, field.assign("'").append(term.value));
    } else {
      append_csv_field(out, term.value);
    }
  }

  bool is_spreadsheet_safe = false;
  std::string field;
};

struct TsvDialect {
  static constexpr char separator = '\t';
  static constexpr std::string_view line_end = "\n";

  static void append_variable(std::string& out, std::string_view variable) {
    out.append("?").append(variable);
  }

  void append_term(std::string& out, const rdf::TermView& term) { abbreviator.append(out, term); }

  syntax::Abbreviator abbreviator{Prefixes()};
};

template <typename Dialect>
void append_separated(std::string& out, std::size_t columns, const auto& append_field) {
  for (std::size_t column = 0; column < columns; ++column) {
    if (column > 0) {
      out += Dialect::separator;
    }
    append_field(column);
  }
  out += Dialect::line_end;
}

template <typename Dialect>
RowDocument separated_document(const Variables& variables, Dialect dialect) {
  RowDocument document;
  append_separated<Dialect>(document.head, variables.size(), [&](std::size_t column) {
    Dialect::append_variable(document.head, variables[column]);
  });
  document.append_row = [dialect = std::move(dialect)](std::string& out, RowView row) mutable {
    append_separated<Dialect>(out, row.size(), [&](std::size_t column) {
      if (row[column] != nullptr) {
        dialect.append_term(out, *row[column]);
      }
    });
  };
  return document;
}

}  // namespace

std::unique_ptr<SolutionWriter> make_csv_writer(std::ostream& out, const Variables& variables,
                                                bool is_spreadsheet_safe) {
  const CsvDialect dialect{.is_spreadsheet_safe = is_spreadsheet_safe};
  return make_document_writer(out, separated_document(variables, dialect));
}

std::unique_ptr<SolutionWriter> make_tsv_writer(std::ostream& out, const Variables& variables) {
  return make_document_writer(out, separated_document(variables, TsvDialect()));
}

}  // namespace quadrille::results
