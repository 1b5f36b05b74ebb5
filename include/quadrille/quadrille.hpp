#pragma once

// The whole public API. Start reading at Store.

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
