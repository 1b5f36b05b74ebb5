#include "apps/cli/arguments/search_rules.hpp"

namespace quadrille::cli {

void add_search_rules(Syntax& syntax, SearchRules& rules) {
  syntax.add("--page-size", &rules.page_size, "The resources on a page of a search (default: 25)")
      .takes("N")
      .up_to(100'000);
  syntax.add("--private", &rules.is_private, "Hides from searches what has no qd:viewableBy");
}

}  // namespace quadrille::cli
