#include "exec/threads.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace quadrille::exec {

Threads::Threads(unsigned limit) {
  const auto cores = static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
  size_ = limit == 0 ? cores : std::min(limit, cores);
}

void Threads::run(const std::function<void()>& job) const {
  tbb::task_arena(static_cast<int>(size_)).execute(job);
}

void Threads::run_each(std::size_t count, const std::function<void(std::size_t)>& job) const {
  run([&] { tbb::parallel_for(std::size_t{0}, count, job, tbb::simple_partitioner()); });
}

}  // namespace quadrille::exec
