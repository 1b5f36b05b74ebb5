// RDQL's grammar (W3C Member Submission, 9 January 2004), without its operators on bits.

#include "extensions/model/rdql/grammar.hpp"

#include <boost/spirit/home/x3.hpp>

#include "parser/sparql/limits.hpp"
#include "parser/text/text_error.hpp"

namespace quadrille::model::rdql {
namespace {

namespace x3 = boost::spirit::x3;
using Kind = Piece::Kind;
using x3::lexeme;
using x3::lit;
using x3::standard::char_;

struct Reading {
  std::string_view text;
  std::vector<Piece> pieces;
  std::vector<Piece> operators;  // Whose right operands are being read.
  std::size_t depth = 0;

  [[nodiscard]] std::size_t offset_of(const char* place) const { return place - text.data(); }
};

Reading& reading_in(const auto& context) {
  return x3::get<Reading>(context).get();
}

auto noted_in(std::vector<Piece> Reading::*list, Kind kind, const auto& parser) {
  return x3::omit[x3::raw[parser][([=](auto& context) {
    (reading_in(context).*list)
        .push_back({kind, {x3::_attr(context).begin(), x3::_attr(context).end()}});
  })]];
}

auto piece(Kind kind, const auto& parser) {
  return noted_in(&Reading::pieces, kind, parser);
}

/// Throws unless the parser matches.
auto expect(const char* what, const auto& parser) {
  return parser | x3::eps[([=](auto& context) {
           throw syntax::TextError(reading_in(context).offset_of(x3::_where(context).begin()),
                                   std::string("expected ") + what);
         })];
}

auto operation(Kind kind, const auto& sign, const auto& operand) {
  const auto finish = [](auto& context) {
    Reading& reading = reading_in(context);
    reading.pieces.push_back(reading.operators.back());
    reading.operators.pop_back();
  };
  return noted_in(&Reading::operators, kind, sign) >> expect("an operand", operand) >>
         x3::eps[finish];
}

auto nested(const auto& parser) {
  const auto enter = [](auto& context) {
    if (Reading& reading = reading_in(context); ++reading.depth > sparql::max_bracket_depth) {
      throw syntax::TextError(reading.offset_of(x3::_where(context).begin()),
                              "the expression is nested too deep");
    }
  };
  return x3::eps[enter] >> expect("an operand", parser) >>
         x3::eps[([](auto& context) { --reading_in(context).depth; })];
}

const auto digit = char_('0', '9');
const auto name_character = char_("a-zA-Z0-9_") | ~char_('\0', '\x7F');

auto keyword(const char* word) {
  return lexeme[x3::no_case[lit(word)] >> !(name_character | ':')];
}

const auto space = x3::omit[char_(" \t\r\n") | ((lit('#') | "//") >> *~char_("\r\n")) |
                            ("/*" >> *(char_ - "*/") >> "*/")];
const auto comma = -lit(',');

const x3::rule<struct NodeRule> node = "node";
const x3::rule<struct ExpressionRule> expression = "expression";
const x3::rule<struct ConjunctionRule> conjunction = "conjunction";
const x3::rule<struct ComparisonRule> comparison = "comparison";
const x3::rule<struct SumRule> sum = "sum";
const x3::rule<struct ProductRule> product = "product";
const x3::rule<struct UnaryRule> unary = "unary";
const x3::rule<struct QueryRule> query = "query";

auto quoted(char quote) {
  return quote >> *(('\\' >> char_) | (~char_("\\\r\n") - quote)) >> quote;
}

const auto variable = piece(Kind::variable, lexeme['?' >> +name_character]);
const auto iri = piece(Kind::iri, lexeme['<' >> *~char_("> \t\r\n") >> '>']);
const auto local_name = *(name_character | '-' | ('.' >> &name_character));
const auto name = piece(Kind::name, lexeme[local_name >> ':' >> local_name]);
const auto number =
    piece(Kind::number, lexeme[-char_("+-") >> ((+digit >> -('.' >> *digit)) | ('.' >> +digit)) >>
                               -(char_("eE") >> -char_("+-") >> +digit)]);
const auto text_literal = piece(Kind::string, lexeme[quoted('"') | quoted('\'')]) >>
                          -piece(Kind::language, lexeme['@' >> +char_("a-zA-Z0-9-")]) >>
                          -piece(Kind::datatype, "^^" >> expect("a datatype", iri | name));
const auto regex =
    piece(Kind::regex, lexeme[(quoted('/') | ('m' >> (quoted('/') | quoted('!') | quoted('#') |
                                                      quoted('|') | quoted('%')))) >>
                              *char_("imsx")]);

const auto node_def = variable | iri | text_literal |
                      piece(Kind::boolean, keyword("true") | keyword("false")) | number | name;
const auto expression_def = conjunction >> *operation(Kind::binary, lit("||"), conjunction);
const auto conjunction_def = comparison >> *operation(Kind::binary, lit("&&"), comparison);
const auto comparison_def = sum >> -(operation(Kind::binary, lit("=~") | "~~" | "!~",
                                               expect("a regular expression such as /^a/", regex)) |
                                     operation(Kind::binary,
                                               keyword("eq") | keyword("ne") | "==" | "!=" | "<=" |
                                                   ">=" | '<' | '>',
                                               sum));
const auto sum_def = product >> *operation(Kind::binary, char_("+-"), product);
const auto product_def = unary >> *operation(Kind::binary, char_("*/%"), unary);
const auto unary_def = node | operation(Kind::unary, char_("!+-"), nested(unary)) |
                       ('(' >> nested(expression) >> expect("')'", lit(')')));

const auto term = expect("a variable, an IRI or a literal", node);
const auto triple =
    piece(Kind::triple, '(' >> term >> comma >> term >> comma >> term >> expect("')'", lit(')')));
const auto selected = piece(Kind::selected, variable);
const auto constraint = piece(Kind::constraint, expect("a constraint", expression));
const auto prefix = noted_in(&Reading::operators, Kind::prefix,
                             lexeme[+(name_character | '-' | '.')]) >>
                    expect("FOR", keyword("for")) >>
                    expect("an IRI in angle brackets", iri) >> x3::eps[([](auto& context) {
                      reading_in(context).pieces.push_back(reading_in(context).operators.back());
                    })];

const auto query_def = expect("SELECT", keyword("select")) >>
                       expect("variables or '*'",
                              piece(Kind::all_selected, lit('*')) | +(selected >> comma)) >>
                       -((keyword("from") | keyword("source")) >>
                         expect("an IRI", +(piece(Kind::source, iri) >> comma))) >>
                       expect("WHERE", keyword("where")) >>
                       expect("a pattern in brackets", +(triple >> comma)) >>
                       -(keyword("and") >> constraint >> *((keyword("and") | ',') >> constraint)) >>
                       -(keyword("using") >> expect("a prefix", +(prefix >> comma))) >>
                       expect("a pattern, AND, USING or the end of the query", x3::eoi);

BOOST_SPIRIT_DEFINE(node, expression, conjunction, comparison, sum, product, unary, query)

}  // namespace

std::vector<Piece> read_pieces(std::string_view text) {
  Reading reading{text};
  const char* start = text.data();
  x3::phrase_parse(start, start + text.size(), x3::with<Reading>(std::ref(reading))[query], space);
  return std::move(reading.pieces);
}

}  // namespace quadrille::model::rdql
