function yes = is_mni(places)
%IS_MNI   Whether coordinates look like millimetres in MNI space: nearly all inside the brain, and spread across it.

yes = size(places, 2) == 3 && max(max(places, [], 1) - min(places, [], 1)) > 60 && any(places(:) < 0);
for hidden = 1:3 * yes
    rim = phstat_brain.mni_outline(hidden);
    rim = mean(rim, 1) + 1.05 * (rim - mean(rim, 1));
    points = places(:, setdiff(1:3, hidden));
    yes = yes && mean(inpolygon(points(:, 1), points(:, 2), rim(:, 1), rim(:, 2))) >= 0.95;
end
end
