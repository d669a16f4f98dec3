// A thin C++17 layer over phstat.h, with ownership by RAII and failure by exception.
//
//     phstat::Array L = phstat::call(WS_pdist2, phstat::Array(data, p, p, n), nullptr);
//     double ratio = phstat::call(WS_ratio, L["D01"], n1, n2);
//     auto [Wb, Wd] = phstat::call<2>(WS_decompose, W, phstat::Options().set("Edges", "nonzero"));
//
// call takes any function of phstat.h that has `options`, its inputs, and optionally Options. Like MATLAB it computes
// and returns the first output, or with call<N> the first N as a tuple.
#ifndef PHSTAT_HPP
#define PHSTAT_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "phstat.h"

namespace phstat {

// A failed call. what() names the function, the argument and the cause.
class Error : public std::runtime_error {
  public:
    explicit Error(phstat_status status) : std::runtime_error(phstat_last_error()), status_(status) {}
    phstat_status status() const noexcept { return status_; }

  private:
    phstat_status status_;
};

inline void check(phstat_status status) {
    if (status != PHSTAT_OK) {
        throw Error(status);
    }
}

// The warnings of this thread's last call.
inline std::vector<std::string> warnings() {
    std::vector<std::string> all;
    while (const char *message = phstat_warning(all.size())) {
        all.emplace_back(message);
    }
    return all;
}

namespace detail {
template <class T> constexpr std::uint32_t type_code() {
    static_assert(std::is_arithmetic_v<T> && !std::is_same_v<T, long double>, "phstat takes real arrays");
    if (std::is_floating_point_v<T>) {
        return sizeof(T) == 8 ? PHSTAT_DOUBLE : PHSTAT_SINGLE;
    }
    std::uint32_t code = sizeof(T) == 1 ? PHSTAT_INT8 : sizeof(T) == 2 ? PHSTAT_INT16 : sizeof(T) == 4 ? PHSTAT_INT32 : PHSTAT_INT64;
    return std::is_signed_v<T> ? code : code + 1;
}
} // namespace detail

// An array, stored column by column. It borrows the caller's memory, or shares the ownership of an output, so that a
// field or item keeps the output alive.
class Array {
  public:
    template <class T>
    Array(const T *data, std::size_t rows, std::size_t cols, std::size_t pages = 1) : view_(phstat_matrix(nullptr, rows, cols)) {
        view_.type = detail::type_code<T>();
        view_.pages = pages;
        view_.data = data;
    }

    // A column that borrows its values.
    template <class T> Array(const std::vector<T> &values) : Array(values.data(), values.size(), 1) {}

    // A column that takes over its values, so that a temporary vector does not leave it dangling.
    template <class T> Array(std::vector<T> &&values) : Array(column(std::make_shared<std::vector<T>>(std::move(values)))) {}
    template <class T> Array(const std::vector<T> &&values) : Array(std::vector<T>(values)) {}

    // Any descriptor, such as one from phstat_sparse.
    Array(const phstat_array &view) : view_(view) {}

    // A cell array with this many columns.
    static Array cell(std::vector<Array> items, std::size_t cols = 1) {
        if (cols == 0 || items.size() % cols != 0) {
            throw std::invalid_argument("phstat::Array::cell: the items do not fill the columns");
        }
        auto held = std::make_shared<std::pair<std::vector<Array>, std::vector<phstat_array>>>();
        for (const Array &item : items) {
            held->second.push_back(item.view_);
        }
        held->first = std::move(items);
        return Array(phstat_cell(held->second.data(), held->second.size() / cols, cols), held);
    }

    // A copy of a text in UTF-8, and a column cell of such copies, as for labels.
    static Array text(std::string characters) {
        auto held = std::make_shared<std::string>(std::move(characters));
        return Array(phstat_text(held->c_str()), held);
    }
    static Array texts(const std::vector<std::string> &all) {
        std::vector<Array> items;
        for (const std::string &one : all) {
            items.push_back(text(one));
        }
        return cell(std::move(items));
    }

    // Takes over an output of a C function.
    static Array adopt(phstat_array *output) { return Array(*output, std::shared_ptr<phstat_array>(output, phstat_free)); }

    std::size_t rows() const noexcept { return view_.rows; }
    std::size_t cols() const noexcept { return view_.cols; }
    std::size_t pages() const noexcept { return view_.pages; }
    const phstat_array *get() const noexcept { return &view_; }

    // The doubles; of a sparse matrix, the stored ones.
    const double *begin() const {
        if (view_.type != PHSTAT_DOUBLE) {
            throw std::invalid_argument("phstat::Array: not an array of doubles");
        }
        return phstat_values(&view_);
    }
    const double *end() const { return begin() + (view_.col_start ? view_.col_start[cols()] : rows() * cols() * pages()); }

    // An element of a full array of doubles, counted from 0.
    double at(std::size_t row = 0, std::size_t col = 0, std::size_t page = 0) const {
        if (view_.col_start || row >= rows() || col >= cols() || page >= pages()) {
            throw std::out_of_range("phstat::Array: no such element of a full array");
        }
        return begin()[row + rows() * (col + cols() * page)];
    }

    // The characters of a text.
    std::string str() const {
        if (view_.type != PHSTAT_TEXT) {
            throw std::invalid_argument("phstat::Array: not a text");
        }
        return cols() ? std::string(phstat_characters(&view_), cols()) : std::string();
    }

    // An element of a cell, counted from 0, and a field of a struct.
    Array item(std::size_t index) const { return part(phstat_item(&view_, index), "item " + std::to_string(index)); }
    Array operator[](const std::string &name) const { return part(phstat_field(&view_, name.c_str()), "field " + name); }

  private:
    Array(const phstat_array &view, std::shared_ptr<const void> owner) : view_(view), owner_(std::move(owner)) {}

    template <class T> static Array column(std::shared_ptr<std::vector<T>> held) { return Array(Array(*held).view_, held); }

    Array part(const phstat_array *found, const std::string &what) const {
        if (!found) {
            throw std::out_of_range("phstat::Array: no " + what);
        }
        return Array(*found, owner_);
    }

    phstat_array view_;
    std::shared_ptr<const void> owner_;
};

class Options {
  public:
    Options &set(const char *name, double value) { return done(phstat_options_set_number(get(), name, value)); }
    Options &set(const char *name, const std::string &value) { return done(phstat_options_set_text(get(), name, value.c_str())); }
    Options &set(const char *name, const Array &value) { return done(phstat_options_set(get(), name, value.get())); }
    phstat_options *get() const noexcept { return options_.get(); }

  private:
    Options &done(phstat_status status) {
        check(status);
        return *this;
    }

    std::unique_ptr<phstat_options, void (*)(phstat_options *)> options_{phstat_options_new(), phstat_options_free};
};

namespace detail {
template <class Parameter, class T> auto pass(const T &value) {
    if constexpr (std::is_same_v<T, Array> || std::is_same_v<T, Options>) {
        return value.get();
    } else if constexpr (std::is_same_v<T, std::string>) {
        return value.c_str();
    } else {
        static_assert(!std::is_floating_point_v<T> || !std::is_integral_v<Parameter>, "this argument is a count");
        return static_cast<Parameter>(value);
    }
}

inline double take(double value) { return value; }
inline Array take(phstat_array *output) { return Array::adopt(output); }

template <class... Parameters, class Given, std::size_t... In, std::size_t... Out, std::size_t... Rest>
auto run(phstat_status (*function)(Parameters...), const Given &given, std::index_sequence<In...>,
         std::index_sequence<Out...>, std::index_sequence<Rest...>) {
    using All = std::tuple<Parameters...>;
    static_assert(std::is_same_v<std::tuple_element_t<sizeof...(In) - 1, All>, const phstat_options *>, "wrong number of inputs");
    std::tuple<std::remove_pointer_t<std::tuple_element_t<sizeof...(In) + Out, All>>...> outputs{};
    check(function(pass<std::tuple_element_t<In, All>>(std::get<In>(given))..., &std::get<Out>(outputs)...,
                   (static_cast<void>(Rest), nullptr)...));
    if constexpr (sizeof...(Out) == 1) {
        return take(std::get<0>(outputs));
    } else {
        return std::make_tuple(take(std::get<Out>(outputs))...);
    }
}
} // namespace detail

template <std::size_t Outputs = 1, class... Parameters, class... Arguments>
auto call(phstat_status (*function)(Parameters...), const Arguments &...arguments) {
    if constexpr ((std::is_same_v<Arguments, Options> || ...)) {
        static_assert(sizeof...(Arguments) + Outputs <= sizeof...(Parameters), "too many inputs or outputs");
        return detail::run(function, std::tie(arguments...), std::index_sequence_for<Arguments...>{},
                           std::make_index_sequence<Outputs>{},
                           std::make_index_sequence<sizeof...(Parameters) - sizeof...(Arguments) - Outputs>{});
    } else {
        return call<Outputs>(function, arguments..., Options());
    }
}

} // namespace phstat

#endif
