// From RDQL's pieces to the algebra.

#include <algorithm>

#include "engine/state/internals.hpp"
#include "extensions/model/patterns.hpp"
#include "extensions/model/rdql/grammar.hpp"
#include "parser/algebra/query.hpp"
#include "parser/algebra/traverse.hpp"
#include "parser/rdf/chunk_text.hpp"
#include "parser/rdf/terminals.hpp"
#include "parser/text/text_error.hpp"
#include "parser/text/whole_text_error.hpp"
#include "quadrille/model/rdql.hpp"
#include "quadrille/query.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::model {
namespace rdql {
namespace {

using algebra::Expression;
using algebra::Function;
using Kind = Piece::Kind;

/// Some operators repeat their operands, so this bounds the size as well as the depth.
constexpr std::size_t max_expression_size = 2000;

Expression cast(std::string_view datatype, Expression operand) {
  return {algebra::IriCall{std::string(datatype), {std::move(operand)}}};
}

std::size_t size_of(const Expression& expression) {
  std::size_t size = 1;
  for_each_argument(expression, [&](const Expression& argument) { size += size_of(argument); });
  return size;
}

/// RDQL's data mostly had no datatypes, so a string that spells a number is one.
Expression as_number(const Expression& operand) {
  if (!std::holds_alternative<algebra::Variable>(operand.node) &&
      !(std::holds_alternative<Term>(operand.node) &&
        std::get<Term>(operand.node).datatype() == vocabulary::xsd_string)) {
    return operand;
  }
  const Expression text = call_of(Function::str, {operand});
  return call_of(Function::if_then_else,
                 {call_of(Function::is_numeric, {operand}), operand,
                  call_of(Function::coalesce, {cast(vocabulary::xsd_decimal, text),
                                               cast(vocabulary::xsd_double, text), operand})});
}

Expression matching(Expression text, std::string_view regex) {
  regex.remove_prefix(regex.starts_with('m') ? 1 : 0);
  const char delimiter = regex.front();
  const std::size_t end = regex.rfind(delimiter);
  std::string pattern;
  for (std::size_t index = 1; index < end; ++index) {
    const bool is_escape = regex[index] == '\\';
    pattern.append(is_escape && (regex[index + 1] != delimiter || delimiter == '|') ? "\\" : "");
    index += is_escape ? 1 : 0;
    pattern.push_back(regex[index]);
  }
  require_regex(pattern, regex.substr(end + 1));
  return call_of(Function::regex, {call_of(Function::str, {std::move(text)}),
                                   {Term::literal(pattern)},
                                   {Term::literal(std::string(regex.substr(end + 1)))}});
}

Expression binary(const std::string& sign, Expression left, Expression right) {
  static const std::map<std::string_view, Function> on_numbers{
      {"==", Function::equal},   {"!=", Function::not_equal},
      {"<", Function::less},     {"<=", Function::less_or_equal},
      {">", Function::greater},  {">=", Function::greater_or_equal},
      {"+", Function::add},      {"-", Function::subtract},
      {"*", Function::multiply}, {"/", Function::divide}};
  if (const auto known = on_numbers.find(sign); known != on_numbers.end()) {
    return call_of(known->second, {as_number(left), as_number(right)});
  }
  if (sign == "%") {
    const Expression times = cast(vocabulary::xsd_integer, binary("/", left, right));
    return binary("-", std::move(left), binary("*", std::move(right), times));
  }
  if (sign == "eq" || sign == "ne") {
    return call_of(
        sign == "eq" ? Function::equal : Function::not_equal,
        {call_of(Function::str, {std::move(left)}), call_of(Function::str, {std::move(right)})});
  }
  if (sign == "&&" || sign == "||") {
    return call_of(sign == "&&" ? Function::logical_and : Function::logical_or,
                   {std::move(left), std::move(right)});
  }
  Expression matches = matching(std::move(left), std::get<Term>(right.node).value());
  return sign == "!~" ? call_of(Function::logical_not, {std::move(matches)}) : matches;
}

/// The grammar lets through any character beyond ASCII.
std::string_view variable_name(std::string_view variable) {
  const std::string_view name = variable.substr(1);
  for (std::string_view rest = name; !rest.empty();) {
    const auto [code_point, size] = rdf::utf8::decode(rest).value();
    const bool may_start = rdf::is_digit(rest.front()) || rdf::is_name_start(code_point);
    if (!may_start && (rest.size() == name.size() || !rdf::is_name_character(code_point))) {
      throw RequestError("a variable's name has only letters, digits and _");
    }
    rest.remove_prefix(size);
  }
  return name;
}

class Translation {
 public:
  Translation(std::string_view text, const ParseOptions& options)
      : text_(text), base_(options.base), prefixes_(options.prefixes) {
    prefixes_.merge(Prefixes(predeclared_prefixes()));
  }

  algebra::Query run() {
    syntax::require_utf8(text_);
    const std::vector<Piece> pieces = read_pieces(text_);
    // The prefixes come last, and apply throughout.
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      if (pieces[index].kind == Kind::prefix) {
        const std::string name(pieces[index].text);
        query_.prefixes[name] = prefixes_[name] = resolved(inside(pieces[index - 1].text));
      }
    }
    for (const Piece& piece : pieces) {
      try {
        take(piece);
      } catch (const RequestError& error) {
        throw syntax::TextError(offset_of(piece), error.what());
      }
    }
    algebra::Pattern pattern{std::move(triples_)};
    if (query_.selected.empty()) {
      query_.selected = in_scope_variables(pattern);
    }
    if (!constraints_.empty()) {
      pattern = {algebra::Filter{std::move(pattern), std::move(constraints_)}};
    }
    query_.pattern = {algebra::Project{std::move(pattern), query_.selected}};
    return std::move(query_);
  }

 private:
  static std::string_view inside(std::string_view bracketed) {
    return bracketed.substr(1, bracketed.size() - 2);
  }
  [[nodiscard]] std::size_t offset_of(const Piece& piece) const {
    return piece.text.data() - text_.data();
  }

  [[nodiscard]] std::string resolved(std::string_view iri) const {
    return base_.empty() ? std::string(iri) : rdf::resolve_iri(base_, iri);
  }

  /// Nothing unless it starts with a declared prefix.
  [[nodiscard]] std::optional<std::string> expanded(std::string_view name) const {
    const std::size_t colon = name.find(':');
    const auto prefix =
        colon == std::string_view::npos ? prefixes_.end() : prefixes_.find(name.substr(0, colon));
    if (prefix == prefixes_.end() || name.substr(colon).starts_with("://")) {
      return std::nullopt;
    }
    return prefix->second + std::string(name.substr(colon + 1));
  }

  void push(Term term) {
    if (const std::optional<std::string> fault = rdf::why_malformed(term)) {
      throw RequestError(*fault);
    }
    operands_.push_back({std::move(term)});
  }

  void push(Expression expression) {
    if (size_of(expression) > max_expression_size) {
      throw RequestError("the expression is too long");
    }
    operands_.push_back(std::move(expression));
  }

  Expression pop() {
    Expression last = std::move(operands_.back());
    operands_.pop_back();
    return last;
  }

  Term pop_constant() { return std::get<Term>(pop().node); }

  algebra::PatternTerm pop_term() {
    const auto* variable = std::get_if<algebra::Variable>(&operands_.back().node);
    return variable != nullptr ? algebra::PatternTerm(std::get<algebra::Variable>(pop().node))
                               : pop_constant();
  }

  void take_term(const Piece& piece) {
    const std::string_view text = piece.text;
    if (piece.kind == Kind::iri) {
      push(Term::iri(expanded(inside(text)).value_or(resolved(inside(text)))));
    } else if (piece.kind == Kind::name) {
      const std::optional<std::string> iri = expanded(text);
      push(iri ? Term::iri(*iri)
               : throw RequestError("the prefix of " + std::string(text) +
                                    " is not declared; add USING prefix FOR <iri>"));
    } else if (piece.kind == Kind::string) {
      syntax::Cursor cursor(text_);
      cursor.move_to(offset_of(piece));
      std::string storage;
      push(Term::literal(std::string(syntax::read_short_string(cursor, storage))));
    } else if (piece.kind == Kind::number) {
      const bool is_whole = text.find('.') == std::string_view::npos;
      const std::string_view exact = is_whole ? vocabulary::xsd_integer : vocabulary::xsd_decimal;
      push(Term::typed_literal(std::string(text),
                               std::string(text.find_first_of("eE") == std::string_view::npos
                                               ? exact
                                               : vocabulary::xsd_double)));
    } else if (piece.kind == Kind::boolean) {
      push(Term::literal(rdf::equal_ignoring_case(text, "true")));
    } else if (piece.kind == Kind::regex) {
      push(Term::literal(std::string(text)));
    } else if (piece.kind == Kind::language) {
      push(Term::language_literal(pop_constant().value(), std::string(text.substr(1))));
    } else {
      const Term datatype = pop_constant();
      push(Term::typed_literal(pop_constant().value(), datatype.value()));
    }
  }

  void take(const Piece& piece) {
    switch (piece.kind) {
      case Kind::variable:
        return push(Expression{query_.variables.named(variable_name(piece.text))});
      case Kind::unary:
        return push(piece.text == "!"
                        ? call_of(Function::logical_not, {pop()})
                        : call_of(piece.text == "-" ? Function::unary_minus : Function::unary_plus,
                                  {as_number(pop())}));
      case Kind::binary: {
        Expression right = pop();
        return push(binary(rdf::to_lower(piece.text), pop(), std::move(right)));
      }
      case Kind::selected:
        if (const auto variable = std::get<algebra::Variable>(pop().node);
            std::ranges::count(query_.selected, variable) == 0) {
          query_.selected.push_back(variable);
        }
        return;
      case Kind::source:
        query_.dataset = query_.dataset.value_or(Dataset());
        return query_.dataset->default_graphs.push_back(pop_constant());
      case Kind::triple: {
        algebra::PatternTerm object = pop_term();
        algebra::PatternTerm predicate = pop_term();
        return triples_.triples.push_back({pop_term(), std::move(predicate), std::move(object)});
      }
      case Kind::constraint:
        return constraints_.push_back(pop());
      case Kind::all_selected:
      case Kind::prefix:
        return;
      default:
        return take_term(piece);
    }
  }

  std::string_view text_;
  std::string base_;
  Prefixes prefixes_;
  algebra::Query query_;
  algebra::Basic triples_;
  std::vector<Expression> constraints_;
  std::vector<Expression> operands_;
};

}  // namespace
}  // namespace rdql

Query parse_rdql(std::string_view text, const ParseOptions& options) {
  try {
    return engine::query_of(rdql::Translation(text, options).run());
  } catch (const syntax::TextError& error) {
    throw syntax::error_at(options.name.empty() ? "query" : options.name, text, error.offset(),
                           error.what());
  }
}

}  // namespace quadrille::model
