function text = p_text(p, alpha)
%P_TEXT   A p-value in three digits, or in as many as keep it on its side of the level ALPHA.

for digits = 3:17
    text = sprintf('%.*g', digits, p);
    if isnan(p) || sign(str2double(text) - alpha) == sign(p - alpha)
        return
    end
end
end
