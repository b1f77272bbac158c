#pragma once

#include <string>
#include <string_view>

#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// A letter as a capital without its accent, and a blank for punctuation. Other scripts stay as they are.
[[nodiscard]] inline char32_t plain_capital(char32_t code) {
    constexpr std::string_view latin =
        "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTSAAAAAAACEEEEIIIIDNOOOOO OUUUUYTY"
        "AAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLL"
        "LLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";
    code = plain_width(code);
    if (code < 0x80) {
        const auto c = static_cast<char>(code);
        return is_letter(c) || is_digit(c) ? static_cast<char32_t>(upper(c)) : U' ';
    }
    if (code < 0xC0 || (code >= 0x2000 && code < 0x2070)) return U' ';
    if (code < 0x180) return static_cast<char32_t>(latin[code - 0xC0]);
    const bool greek_or_cyrillic = (code >= 0x3B1 && code <= 0x3C9) || (code >= 0x430 && code <= 0x44F);
    return greek_or_cyrillic ? code - 0x20 : code;
}

/// The words of a text, for comparing: in capitals, without accents or punctuation, and one blank apart.
[[nodiscard]] inline std::string folded(std::string_view raw) {
    std::string words;
    while (!raw.empty()) {
        const char32_t code = plain_capital(take_character(raw));
        const bool accent = code >= 0x300 && code < 0x370;
        if (accent || (code == U' ' && (words.empty() || words.back() == ' '))) continue;
        append_utf8(words, code);
    }
    if (words.ends_with(' ')) words.pop_back();
    return words;
}

/// The same without the blanks.
[[nodiscard]] inline std::string folded_key(std::string_view raw) {
    std::string key = folded(raw);
    std::erase(key, ' ');
    return key;
}

/// Whether one of the blank-separated `words` is in `list`.
[[nodiscard]] constexpr bool has_one_of(std::string_view words, std::string_view list) {
    while (!words.empty()) {
        if (is_one_of(take_word(words), list)) return true;
    }
    return false;
}

/// Whether a cell is empty, or has a mark that spreadsheets, databases and R put for a missing value.
[[nodiscard]] inline bool is_missing(std::string_view cell) {
    if (cell.empty()) return true;
    if (cell.size() > 8 || is_digit(cell.front())) return false;
    const std::string key = folded_key(cell);
    return key.empty() || cell == "\\N" || is_one_of(key, "NA NAN NULL NONE NIL ND NV KA SO NVT MISSING");
}

}  // namespace kcvrp::detail
