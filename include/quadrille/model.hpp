#pragma once

// The store as C++ objects. Link with quadrille::model. What quadrille.hpp says of arguments,
// threads, failures and later versions holds here too.

#include "quadrille/model/collections.hpp"
#include "quadrille/model/criteria.hpp"
#include "quadrille/model/entities.hpp"
#include "quadrille/model/imports.hpp"
#include "quadrille/model/ontology.hpp"
#include "quadrille/model/rdql.hpp"
#include "quadrille/model/resource.hpp"
#include "quadrille/model/sources.hpp"
#include "quadrille/quadrille.hpp"
