#include "proptables/naming.hpp"

#include "rdf/ascii.hpp"

namespace quadrille::proptables {

std::string NameScope::unique(const std::string& name) {
  std::string candidate = name;
  for (int number = 2; !taken_.insert(candidate).second; ++number) {
    candidate = name + '_' + std::to_string(number);
  }
  return candidate;
}

std::string name_from_iri(std::string_view iri) {
  constexpr std::size_t max_length = 48;
  constexpr std::string_view separators = "/#:";
  iri = iri.substr(0, iri.find_last_not_of(separators) + 1);
  iri = iri.substr(iri.find_last_of(separators) + 1, max_length);

  std::string name;
  char previous = '_';
  for (const char character : iri) {
    if (rdf::is_letter(character) || rdf::is_digit(character)) {
      const bool continues = rdf::is_upper(previous) || rdf::is_digit(previous) ||
                             (rdf::is_lower(previous) && !rdf::is_upper(character));
      if (!continues && !name.empty()) {
        name += '_';
      }
      name += rdf::to_lower(character);
    }
    previous = character;
  }
  if (name.empty()) {
    return "unnamed";
  }
  return rdf::is_digit(name.front()) ? '_' + name : name;
}

}  // namespace quadrille::proptables
