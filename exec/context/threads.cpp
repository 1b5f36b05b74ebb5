#include "exec/context/threads.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

namespace quadrille::exec {

Threads::Threads(std::optional<unsigned> limit) {
  const auto cores = static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
  size_ = std::min(limit.value_or(cores), cores);
}

void Threads::run(const std::function<void()>& job) const {
  // An arena is slow to make, and one inside another would bring threads of its own.
  if (tbb::this_task_arena::max_concurrency() == static_cast<int>(size_)) {
    tbb::this_task_arena::isolate(job);
  } else {
    tbb::task_arena(static_cast<int>(size_)).execute(job);
  }
}

void Threads::run_each(std::size_t count, const std::function<void(std::size_t)>& job) const {
  run([&] { tbb::parallel_for(std::size_t{0}, count, job, tbb::simple_partitioner()); });
}

void Threads::run_each_after(const std::function<void()>& own, std::size_t count,
                             const std::function<void(std::size_t)>& job) const {
  run([&] {
    tbb::task_group others;
    for (std::size_t index = 1; index < count; ++index) {
      others.run([&job, index] { job(index); });
    }
    std::exception_ptr failure;
    try {
      own();
      job(0);
    } catch (...) {
      failure = std::current_exception();
    }
    others.wait();
    if (failure) {
      std::rethrow_exception(failure);
    }
  });
}

}  // namespace quadrille::exec
