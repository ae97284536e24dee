Attribute VB_Name = "Functions"
Option Explicit

Public Function AIBI_PROJECT(pop0 As Variant, pop1 As Variant, totals As Variant, Optional parents As Variant, Optional total0 As Variant, Optional total1 As Variant) As Variant
Attribute AIBI_PROJECT.VB_Description = "Projects each area by AiBi: it takes a fixed part of its parent's growth."
Attribute AIBI_PROJECT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(totals), PlainValue(parents), PlainValue(total0), PlainValue(total1))
    AIBI_PROJECT = Calculated("AIBI_PROJECT", sent)
End Function

Public Function AIBI_COEFFICIENTS(pop0 As Variant, pop1 As Variant, Optional parents As Variant, Optional total0 As Variant, Optional total1 As Variant) As Variant
Attribute AIBI_COEFFICIENTS.VB_Description = "The AiBi coefficients: an area's population is a times its parent's, plus b."
Attribute AIBI_COEFFICIENTS.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(parents), PlainValue(total0), PlainValue(total1))
    AIBI_COEFFICIENTS = Calculated("AIBI_COEFFICIENTS", sent)
End Function

Public Function AIBI_SPLIT(pop0 As Variant, pop1 As Variant, year0 As Variant, year1 As Variant, years As Variant, Optional totals As Variant, Optional parents As Variant, Optional rule As Variant) As Variant
Attribute AIBI_SPLIT.VB_Description = "Projects by AiBi within the growing areas and within the shrinking ones. Without totals, each group follows its own exponential rate."
Attribute AIBI_SPLIT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(year0), PlainValue(year1), PlainValue(years), PlainValue(totals), PlainValue(parents), PlainValue(rule))
    AIBI_SPLIT = Calculated("AIBI_SPLIT", sent)
End Function

Public Function LOGISTIC_SHARE(pop0 As Variant, pop1 As Variant, year0 As Variant, year1 As Variant, years As Variant, Optional parents As Variant, Optional limits As Variant, Optional normalize As Variant) As Variant
Attribute LOGISTIC_SHARE.VB_Description = "Projects each area's share of its parent along a logistic curve."
Attribute LOGISTIC_SHARE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(year0), PlainValue(year1), PlainValue(years), PlainValue(parents), PlainValue(limits), PlainValue(normalize))
    LOGISTIC_SHARE = Calculated("LOGISTIC_SHARE", sent)
End Function

Public Function LOGISTIC_PROJECT(pop0 As Variant, pop1 As Variant, year0 As Variant, year1 As Variant, years As Variant, totals As Variant, Optional parents As Variant, Optional limits As Variant) As Variant
Attribute LOGISTIC_PROJECT.VB_Description = "Projects each area as its logistic share of the parent's total."
Attribute LOGISTIC_PROJECT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(year0), PlainValue(year1), PlainValue(years), PlainValue(totals), PlainValue(parents), PlainValue(limits))
    LOGISTIC_PROJECT = Calculated("LOGISTIC_PROJECT", sent)
End Function

Public Function LOGISTIC_COEFFICIENTS(pop0 As Variant, pop1 As Variant, year0 As Variant, year1 As Variant, Optional parents As Variant, Optional limits As Variant) As Variant
Attribute LOGISTIC_COEFFICIENTS.VB_Description = "The coefficients of each share's curve, L1 + (L2 - L1) / (1 + exp(alpha + beta (t - t0)))."
Attribute LOGISTIC_COEFFICIENTS.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(year0), PlainValue(year1), PlainValue(parents), PlainValue(limits))
    LOGISTIC_COEFFICIENTS = Calculated("LOGISTIC_COEFFICIENTS", sent)
End Function

Public Function SATURATION_NEWTON(pops As Variant, years As Variant, Optional guess As Variant) As Variant
Attribute SATURATION_NEWTON.VB_Description = "The saturation population of the logistic curve through three counts at any spacing, or of the least-squares curve for more."
Attribute SATURATION_NEWTON.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(guess))
    SATURATION_NEWTON = Calculated("SATURATION_NEWTON", sent)
End Function

Public Function SATURATION_SHEET(pops As Variant, years As Variant, Optional guess As Variant) As Variant
Attribute SATURATION_SHEET.VB_Description = "The calculation sheet of Dias de Moraes (1957), for one town with three counts."
Attribute SATURATION_SHEET.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(guess))
    SATURATION_SHEET = Calculated("SATURATION_SHEET", sent)
End Function

Public Function SATURATION_PARAMETERS(pops As Variant, years As Variant) As Variant
Attribute SATURATION_PARAMETERS.VB_Description = "The parameters of a town's logistic curve, S / (1 + exp(a - b (t - t0)))."
Attribute SATURATION_PARAMETERS.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years))
    SATURATION_PARAMETERS = Calculated("SATURATION_PARAMETERS", sent)
End Function

Public Function SATURATION_EXISTS(pops As Variant, years As Variant) As Variant
Attribute SATURATION_EXISTS.VB_Description = "Whether a logistic curve passes through a town's three counts: they must rise, at a yearly rate that slows. With more counts, whether the least-squares curve saturates."
Attribute SATURATION_EXISTS.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years))
    SATURATION_EXISTS = Calculated("SATURATION_EXISTS", sent)
End Function

Public Function GROWTH_CURVE(pops As Variant, years As Variant, target_years As Variant, Optional method As Variant) As Variant
Attribute GROWTH_CURVE.VB_Description = "Projects each town along a growth curve of its own."
Attribute GROWTH_CURVE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(target_years), PlainValue(method))
    GROWTH_CURVE = Calculated("GROWTH_CURVE", sent)
End Function

Public Function IPF_RAKE(seed As Variant, row_totals As Variant, col_totals As Variant, Optional tolerance As Variant, Optional max_cycles As Variant, Optional keep As Variant) As Variant
Attribute IPF_RAKE.VB_Description = "Fits a table to given row and column totals by iterative proportional fitting (raking)."
Attribute IPF_RAKE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(seed), PlainValue(row_totals), PlainValue(col_totals), PlainValue(tolerance), PlainValue(max_cycles), PlainValue(keep))
    IPF_RAKE = Calculated("IPF_RAKE", sent)
End Function

Public Function IPF_STEP(seed As Variant, row_totals As Variant, col_totals As Variant, steps As Variant) As Variant
Attribute IPF_STEP.VB_Description = "The table part-way through raking, to retrace the calculation step by step."
Attribute IPF_STEP.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(seed), PlainValue(row_totals), PlainValue(col_totals), PlainValue(steps))
    IPF_STEP = Calculated("IPF_STEP", sent)
End Function

Public Function IPF_REPORT(seed As Variant, row_totals As Variant, col_totals As Variant, Optional tolerance As Variant, Optional max_cycles As Variant, Optional keep As Variant) As Variant
Attribute IPF_REPORT.VB_Description = "How raking converges: the gaps that remain after each adjustment."
Attribute IPF_REPORT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(seed), PlainValue(row_totals), PlainValue(col_totals), PlainValue(tolerance), PlainValue(max_cycles), PlainValue(keep))
    IPF_REPORT = Calculated("IPF_REPORT", sent)
End Function

Public Function IPF_RAKE_LONG(table As Variant, margin1 As Variant, Optional margin2 As Variant, Optional margin3 As Variant, Optional margin4 As Variant) As Variant
Attribute IPF_RAKE_LONG.VB_Description = "Rakes a table of any number of dimensions, given as a list, to totals matched by label."
Attribute IPF_RAKE_LONG.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(table), PlainValue(margin1), PlainValue(margin2), PlainValue(margin3), PlainValue(margin4))
    IPF_RAKE_LONG = Calculated("IPF_RAKE_LONG", sent)
End Function

Public Function ROUND_TO_TOTAL(values As Variant, Optional totals As Variant, Optional parents As Variant) As Variant
Attribute ROUND_TO_TOTAL.VB_Description = "Rounds to whole numbers that keep each column's total, by largest remainder."
Attribute ROUND_TO_TOTAL.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(values), PlainValue(totals), PlainValue(parents))
    ROUND_TO_TOTAL = Calculated("ROUND_TO_TOTAL", sent)
End Function

Public Function ROUND_TABLE(table As Variant) As Variant
Attribute ROUND_TABLE.VB_Description = "Rounds each cell of a table up or down so that its row and column totals are kept."
Attribute ROUND_TABLE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(table))
    ROUND_TABLE = Calculated("ROUND_TABLE", sent)
End Function

Public Function LOGISTIC_CONSISTENCY(pop0 As Variant, base As Variant, year0 As Variant, year1 As Variant, year As Variant, age_totals As Variant) As Variant
Attribute LOGISTIC_CONSISTENCY.VB_Description = "Projects one sex by area and age: area totals follow logistic shares, and the last census is raked to them and to the parent's ages."
Attribute LOGISTIC_CONSISTENCY.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(base), PlainValue(year0), PlainValue(year1), PlainValue(year), PlainValue(age_totals))
    LOGISTIC_CONSISTENCY = Calculated("LOGISTIC_CONSISTENCY", sent)
End Function

Public Function COHORT_PROJECT(base As Variant, base_year As Variant, year As Variant, area_totals As Variant, age_totals As Variant) As Variant
Attribute COHORT_PROJECT.VB_Description = "Projects one sex by area and age: the last census is aged, cohort by cohort, and then raked to the areas' totals and the parent's ages."
Attribute COHORT_PROJECT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(base), PlainValue(base_year), PlainValue(year), PlainValue(area_totals), PlainValue(age_totals))
    COHORT_PROJECT = Calculated("COHORT_PROJECT", sent)
End Function

Public Function SYMPTOMATIC_ESTIMATE(pop0 As Variant, pop1 As Variant, x0 As Variant, x1 As Variant, x2 As Variant, year0 As Variant, year1 As Variant, year2 As Variant, total As Variant, Optional method As Variant, Optional fit As Variant) As Variant
Attribute SYMPTOMATIC_ESTIMATE.VB_Description = "Estimates each area's population from the changes in its share of indicators."
Attribute SYMPTOMATIC_ESTIMATE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(x0), PlainValue(x1), PlainValue(x2), PlainValue(year0), PlainValue(year1), PlainValue(year2), PlainValue(total), PlainValue(method), PlainValue(fit))
    SYMPTOMATIC_ESTIMATE = Calculated("SYMPTOMATIC_ESTIMATE", sent)
End Function

Public Function SYMPTOMATIC_FIT(pop0 As Variant, pop1 As Variant, x0 As Variant, x1 As Variant, year0 As Variant, year1 As Variant, Optional method As Variant, Optional fit As Variant) As Variant
Attribute SYMPTOMATIC_FIT.VB_Description = "The regression behind SYMPTOMATIC_ESTIMATE."
Attribute SYMPTOMATIC_FIT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pop0), PlainValue(pop1), PlainValue(x0), PlainValue(x1), PlainValue(year0), PlainValue(year1), PlainValue(method), PlainValue(fit))
    SYMPTOMATIC_FIT = Calculated("SYMPTOMATIC_FIT", sent)
End Function

Public Function ERROR_MEASURES(estimates As Variant, observed As Variant) As Variant
Attribute ERROR_MEASURES.VB_Description = "Measures how far one or more sets of estimates are from a count."
Attribute ERROR_MEASURES.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(estimates), PlainValue(observed))
    ERROR_MEASURES = Calculated("ERROR_MEASURES", sent)
End Function

Public Function MORAN_I(values As Variant, codes As Variant, neighbours As Variant, Optional permutations As Variant, Optional seed As Variant) As Variant
Attribute MORAN_I.VB_Description = "Moran's I: whether neighbouring areas have similar values, with a two-sided test."
Attribute MORAN_I.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(values), PlainValue(codes), PlainValue(neighbours), PlainValue(permutations), PlainValue(seed))
    MORAN_I = Calculated("MORAN_I", sent)
End Function

Public Function MORAN_LOCAL(values As Variant, codes As Variant, neighbours As Variant, Optional permutations As Variant, Optional seed As Variant, Optional alpha As Variant) As Variant
Attribute MORAN_LOCAL.VB_Description = "The local Moran index: where high or low values cluster, with two-sided tests."
Attribute MORAN_LOCAL.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(values), PlainValue(codes), PlainValue(neighbours), PlainValue(permutations), PlainValue(seed), PlainValue(alpha))
    MORAN_LOCAL = Calculated("MORAN_LOCAL", sent)
End Function

Public Function FPM_COEFFICIENT(pops As Variant) As Variant
Attribute FPM_COEFFICIENT.VB_Description = "The coefficient of each population's FPM bracket (Decree-Law 1.881/1981). Under Complementary Law 198/2023, the coefficient paid can differ from the bracket's."
Attribute FPM_COEFFICIENT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops))
    FPM_COEFFICIENT = Calculated("FPM_COEFFICIENT", sent)
End Function

Public Function FPM_DISTANCE(pops As Variant) As Variant
Attribute FPM_DISTANCE.VB_Description = "How many more people each population needs to enter the next FPM bracket."
Attribute FPM_DISTANCE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops))
    FPM_DISTANCE = Calculated("FPM_DISTANCE", sent)
End Function

Public Function BLEND_PROJECT(pops As Variant, years As Variant, target_years As Variant, totals As Variant, Optional parents As Variant) As Variant
Attribute BLEND_PROJECT.VB_Description = "The recommended projection: each area's share keeps part of its past trend, which fades. Never negative, and sums to the parent."
Attribute BLEND_PROJECT.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(target_years), PlainValue(totals), PlainValue(parents))
    BLEND_PROJECT = Calculated("BLEND_PROJECT", sent)
End Function

Public Function BLEND_INTERVAL(pops As Variant, years As Variant, target_year As Variant, totals As Variant, Optional parents As Variant, Optional level As Variant) As Variant
Attribute BLEND_INTERVAL.VB_Description = "The range in which each area's population is likely to fall, if the parent's total is right. It comes from the errors of BLEND_PROJECT on past censuses."
Attribute BLEND_INTERVAL.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(target_year), PlainValue(totals), PlainValue(parents), PlainValue(level))
    BLEND_INTERVAL = Calculated("BLEND_INTERVAL", sent)
End Function

Public Function BLEND_ESTIMATE(pops As Variant, years As Variant, target_year As Variant, totals As Variant, indicators As Variant, Optional parents As Variant) As Variant
Attribute BLEND_ESTIMATE.VB_Description = "BLEND_PROJECT, corrected by symptomatic indicators such as births."
Attribute BLEND_ESTIMATE.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(target_year), PlainValue(totals), PlainValue(indicators), PlainValue(parents))
    BLEND_ESTIMATE = Calculated("BLEND_ESTIMATE", sent)
End Function

Public Function BACKTEST(pops As Variant, years As Variant, Optional parents As Variant) As Variant
Attribute BACKTEST.VB_Description = "Tries every method on your own data: each projects the last census from the earlier ones."
Attribute BACKTEST.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(pops), PlainValue(years), PlainValue(parents))
    BACKTEST = Calculated("BACKTEST", sent)
End Function

Public Function XLPROJ_CHECK(name As Variant, ParamArray arguments() As Variant) As Variant
Attribute XLPROJ_CHECK.VB_Description = "Checks a call: says OK, or what deserves a second look, or why it fails."
Attribute XLPROJ_CHECK.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(name))
    Dim i As Long
    For i = 0 To UBound(arguments)
        ReDim Preserve sent(0 To UBound(sent) + 1)
        sent(UBound(sent)) = PlainValue(arguments(i))
    Next i
    XLPROJ_CHECK = Calculated("XLPROJ_CHECK", sent)
End Function

Public Function XLPROJ_HELP(Optional name As Variant) As Variant
Attribute XLPROJ_HELP.VB_Description = "Lists the functions of xlproj, or the arguments of one."
Attribute XLPROJ_HELP.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(name))
    XLPROJ_HELP = Calculated("XLPROJ_HELP", sent)
End Function

Public Function XLPROJ_PAD(rows As Variant, columns As Variant, Optional table As Variant) As Variant
Attribute XLPROJ_PAD.VB_Description = "Fills an array formula's range with a smaller table, leaving the rest empty. For spreadsheets that do not spill, such as LibreOffice Calc."
Attribute XLPROJ_PAD.VB_ProcData.VB_Invoke_Func = " \n14"
    Dim sent() As Variant
    sent = Array(PlainValue(rows), PlainValue(columns), PlainValue(table))
    XLPROJ_PAD = Calculated("XLPROJ_PAD", sent)
End Function
