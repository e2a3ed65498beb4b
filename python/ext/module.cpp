// The compiled half of the Python package. Its only callers are in python/nearfar.
#include <string>

#include "arrays.hpp"

NB_MODULE(_core, module) {
  using namespace nearfar::python;
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const nearfar::InvalidSite& error) {
      PyErr_Format(PyExc_ValueError, "row %zu: %s", error.record(), error.cause());
    } catch (const nearfar::Error& error) {
      PyErr_SetString(PyExc_ValueError, error.what());
    }
  });
  nb::set_leak_warnings(false);  // a daemon thread still holds its objects at exit
  module.attr("version") = std::string(nearfar::version()).c_str();
  bind_sites(module);
  bind_diagram(module);
  bind_cells(module);
  bind_results(module);
  bind_outlines(module);
  bind_fitting(module);
  bind_measures(module);
  bind_sphere(module);
}
