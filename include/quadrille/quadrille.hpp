#pragma once

// The core library. Start reading at Store. The extensions are infer.hpp, mapped.hpp, model.hpp,
// search.hpp and sql.hpp.
//
// Unless a declaration says otherwise:
// - Nothing keeps a reference to an argument once the call has returned.
// - Threads may share an object as long as none of them changes it.
// - A failure is an Error (error.hpp), or std::bad_alloc.
// - An object that has been moved from may only be assigned to or destroyed.
//
// A program that keeps to these headers builds against every later version. Those may add fields at
// the end of a struct, enumerators, and parameters with defaults. Whatever is in a namespace
// `detail`, or is declared here without being defined, is not for callers.

#include "quadrille/backup.hpp"
#include "quadrille/changeset.hpp"
#include "quadrille/endpoint.hpp"
#include "quadrille/error.hpp"
#include "quadrille/feedback.hpp"
#include "quadrille/format.hpp"
#include "quadrille/info.hpp"
#include "quadrille/input.hpp"
#include "quadrille/options.hpp"
#include "quadrille/output.hpp"
#include "quadrille/query.hpp"
#include "quadrille/results.hpp"
#include "quadrille/schema.hpp"
#include "quadrille/snapshot.hpp"
#include "quadrille/source.hpp"
#include "quadrille/store.hpp"
#include "quadrille/term.hpp"
#include "quadrille/transaction.hpp"
