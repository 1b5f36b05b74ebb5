#include "apps/cli/describe/manual_page.hpp"

#include <fmt/core.h>

namespace quadrille::cli {
namespace {

/// Keeps roff from reading the text as requests, and from setting its marks typographically.
std::string roff_text(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '.' && (escaped.empty() || escaped.back() == '\n')) {
      escaped += "\\&";
    }
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '~':
        escaped += "\\(ti";
        break;
      case '\n':
        escaped += escaped.ends_with('\n') ? ".PP\n" : "\n";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string roff_ending(const std::string& notes, const std::vector<std::string>& examples) {
  std::string text = notes.empty() ? "" : ".PP\n" + roff_text(notes) + "\n";
  text += ".PP\nFor example:\n.PP\n.EX\n";
  for (const std::string& example : examples) {
    text += roff_text(example) + "\n";
  }
  return text + ".EE\n";
}

std::string roff_section(const Program& program, const Verb& verb) {
  std::string text = fmt::format(".SS {} {} {}\n{}.\n", program.name, roff_text(verb.name),
                                 verb.syntax.usage(), roff_text(verb.syntax.summary));
  for (const std::string& heading : verb.syntax.headings()) {
    text += ".PP\n" + heading + ":\n";
    for (const Option& option : verb.syntax.options) {
      if (option.heading == heading) {
        text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff_text(option.synopsis()),
                            roff_text(option.description()));
      }
    }
  }
  return text + roff_ending(verb.syntax.notes, verb.syntax.examples);
}

}  // namespace

std::string manual_page(const Program& program) {
  std::string text = fmt::format(R"(.TH QUADRILLE 1 "" "{0} {1}" "User Commands"
.nh
.ad l
.SH NAME
{0} \- {2}
.SH SYNOPSIS
.B {0}
.IR VERB " ..."
.br
.B {0}
.RI [ VERB ]
.B \-\-help
.br
.B {0} \-\-version
.SH DESCRIPTION
One store can be read as a graph, in SPARQL, and as tables, in SQL.
)",
                                 program.name, program.version, roff_text(program.summary));
  text += roff_ending(program.notes, program.examples) + ".SH VERBS\n";
  for (const Verb& verb : program.verbs) {
    text += roff_section(program, verb);
  }
  return text + ".SH EXIT STATUS\n" + roff_text(program.statuses) +
         "\n.SH SEE ALSO\nThe manual, in\n.I share/doc/quadrille\nunder the prefix of the "
         "installation.\n";
}

}  // namespace quadrille::cli
