#include "apps/cli/arguments/resources.hpp"

#include "apps/allocator/allocator.hpp"
#include "apps/cli/arguments/values.hpp"

namespace quadrille::cli {

void add_resources(Syntax& syntax, Resources& resources) {
  syntax.add("--memory", &resources.memory, "Such as 512M or 2G (default: half of all)")
      .takes("SIZE");
  syntax.add("--threads", &resources.threads, "The most threads (default: one a core)")
      .takes("N")
      .up_to(4096);
}

StoreOptions claim_resources(const Resources& resources) {
  allocator::tune(resources.memory.has_value());
  StoreOptions options{.threads = resources.threads};
  if (resources.memory) {
    options.memory = size_argument("--memory", *resources.memory);
  }
  return options;
}

}  // namespace quadrille::cli
