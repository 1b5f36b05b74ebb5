#include "datasets/statement_writer.hpp"

#include <charconv>
#include <utility>

namespace quadrille::datasets {
namespace {

constexpr std::size_t piece_bytes = std::size_t{256} * 1024;
constexpr std::string_view publisher_folder = "dataFrom";

void append_label(std::string& text, const Label& label) {
  std::array<char, 20> digits{};
  text += label.kind;
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), label.number).ptr);
}

void append_iri(std::string& text, const Instance& instance) {
  text += instances.iri;
  if (!instance.owner.kind.empty()) {
    text += publisher_folder;
    append_label(text, instance.owner);
    text += '/';
  }
  append_label(text, instance.label);
}

std::string date_text(Day day) {
  const std::chrono::year_month_day date(day);
  const unsigned digits = static_cast<int>(date.year()) * 10000 +
                          static_cast<unsigned>(date.month()) * 100 +
                          static_cast<unsigned>(date.day());
  return std::to_string(digits).insert(6, 1, '-').insert(4, 1, '-');
}

}  // namespace

std::string iri_of(const Instance& instance) {
  std::string iri;
  append_iri(iri, instance);
  return iri;
}

StatementWriter::StatementWriter(Syntax syntax, std::span<const Namespace> spaces, TextSink sink)
    : syntax_(syntax), sink_(std::move(sink)) {
  for (const Namespace& space : spaces) {
    declare(space);
  }
}

void StatementWriter::begin_publisher(const Instance& publisher) {
  end_publisher();
  publisher_ = publisher;
  if (!publisher.owner.kind.empty()) {
    std::string prefix(publisher_folder);
    append_label(prefix, publisher.owner);
    declare({prefix, std::string(instances.iri) + prefix + '/'});
  }
  if (syntax_ == Syntax::trig) {
    append(publisher);
    buffer_ += " {\n";
    in_graph_ = true;
  }
}

void StatementWriter::write_subject(const auto& subject) {
  end_subject();
  if (buffer_.size() >= piece_bytes) {
    sink_(buffer_);
    buffer_.clear();
  }
  const std::size_t start = buffer_.size();
  append(subject);
  subject_.assign(buffer_, start);
}

void StatementWriter::begin_subject(const Instance& subject, const Name& rdf_class) {
  write_subject(subject);
  link({rdf, "type"}, rdf_class);
}

void StatementWriter::begin_subject(const Name& subject) {
  write_subject(subject);
}

void StatementWriter::link(const Name& predicate, const Instance& object) {
  begin_statement(predicate);
  append(object);
}

void StatementWriter::link(const Name& predicate, const Name& object) {
  begin_statement(predicate);
  append(object);
}

void StatementWriter::link(const Name& predicate, std::string_view iri) {
  begin_statement(predicate);
  buffer_ += '<';
  buffer_ += iri;
  buffer_ += '>';
}

void StatementWriter::text(const Name& predicate, std::string_view text,
                           std::string_view language) {
  begin_statement(predicate);
  buffer_ += '"';
  buffer_ += text;
  buffer_ += '"';
  if (!language.empty()) {
    buffer_ += '@';
    buffer_ += language;
  }
}

void StatementWriter::typed(const Name& predicate, std::string_view lexical_form,
                            const Name& datatype) {
  text(predicate, lexical_form);
  buffer_ += "^^";
  append(datatype);
}

void StatementWriter::integer(const Name& predicate, std::int64_t value) {
  typed(predicate, std::to_string(value), {xsd, "integer"});
}

void StatementWriter::date(const Name& predicate, Day day) {
  typed(predicate, date_text(day), {xsd, "date"});
}

void StatementWriter::midnight(const Name& predicate, Day day) {
  typed(predicate, date_text(day) + "T00:00:00", {xsd, "dateTime"});
}

void StatementWriter::published(Day day) {
  link({dc, "publisher"}, publisher_);
  date({dc, "date"}, day);
}

std::uint64_t StatementWriter::finish() {
  end_publisher();
  sink_(buffer_);
  buffer_.clear();
  return statements_;
}

void StatementWriter::begin_statement(const Name& predicate) {
  if (!in_statement_) {
    buffer_ += ' ';
  } else if (syntax_ == Syntax::ntriples) {
    buffer_ += " .\n";
    buffer_ += subject_;
    buffer_ += ' ';
  } else {
    buffer_ += " ;\n    ";
  }
  append(predicate);
  buffer_ += ' ';
  in_statement_ = true;
  ++statements_;
}

void StatementWriter::end_subject() {
  if (std::exchange(in_statement_, false)) {
    buffer_ += " .\n";
  }
}

void StatementWriter::end_publisher() {
  end_subject();
  if (std::exchange(in_graph_, false)) {
    buffer_ += "}\n";
  }
}

void StatementWriter::declare(const Namespace& space) {
  if (syntax_ != Syntax::ntriples) {
    buffer_.append("@prefix ").append(space.prefix).append(": <").append(space.iri).append("> .\n");
  }
}

void StatementWriter::append(const Name& name) {
  if (syntax_ == Syntax::ntriples) {
    buffer_ += '<';
    buffer_ += name.space.iri;
    buffer_ += name.local;
    buffer_ += '>';
  } else {
    buffer_ += name.space.prefix;
    buffer_ += ':';
    buffer_ += name.local;
  }
}

void StatementWriter::append(const Instance& instance) {
  if (syntax_ == Syntax::ntriples) {
    buffer_ += '<';
    append_iri(buffer_, instance);
    buffer_ += '>';
    return;
  }
  if (instance.owner.kind.empty()) {
    buffer_ += instances.prefix;
  } else {
    buffer_ += publisher_folder;
    append_label(buffer_, instance.owner);
  }
  buffer_ += ':';
  append_label(buffer_, instance.label);
}

}  // namespace quadrille::datasets
