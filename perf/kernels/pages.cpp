// Packing and unpacking a page, and seeking within one.

#include <array>
#include <vector>

#include <benchmark/benchmark.h>

#include "datasets/random.hpp"
#include "storage/pages/page.hpp"

namespace quadrille::perf {
namespace {

using storage::Page;

constexpr std::size_t page_rows = 1024;
constexpr std::size_t page_width = 2;

/// Rows of an ascending key and a random value, of as many bits as the benchmark's argument.
std::vector<Id> page_content(const benchmark::State& state) {
  datasets::Random random(1);
  std::vector<Id> rows;
  std::uint64_t key = 0;
  for (std::size_t row = 0; row < page_rows; ++row) {
    key += random.uniform({1, 8});
    const std::uint64_t value = random.uniform({1, std::int64_t{1} << state.range(0)});
    rows.insert(rows.end(), {Id{key}, Id{value}});
  }
  return rows;
}

void page_encode(benchmark::State& state) {
  const std::vector<Id> rows = page_content(state);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(Page::encode(rows, page_width));
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(rows));
}
BENCHMARK(page_encode)->ArgName("bits")->Arg(20);

void page_decode_column(benchmark::State& state) {
  const Page page(Page::encode(page_content(state), page_width));
  std::vector<Id> values(page_rows);
  for ([[maybe_unused]] const auto iteration : state) {
    page.column(1).decode(0, values);
    benchmark::DoNotOptimize(values.data());
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(values));
}
BENCHMARK(page_decode_column)->ArgName("bits")->Arg(4)->Arg(12)->Arg(20)->Arg(31);

void seek_in_page(benchmark::State& state) {
  const std::vector<Id> rows = page_content(state);
  const Page page(Page::encode(rows, page_width));
  datasets::Random random(2);
  for ([[maybe_unused]] const auto iteration : state) {
    const std::array key = {rows[page_width * random.uniform({0, page_rows - 1})]};
    benchmark::DoNotOptimize(page.equal_range(key));
  }
  state.SetItemsProcessed(state.iterations());
}
BENCHMARK(seek_in_page)->ArgName("bits")->Arg(20);

}  // namespace
}  // namespace quadrille::perf
