// Boost.JSON's implementation is compiled here, once, which spares users a binary Boost library.
#include <boost/json/src.hpp>
