axelsen:
  type: article
  title: Parameters of proteome evolution from histograms of amino-acid sequence identities of paralogous proteins
  author: ["Axelsen, Jacob Bock", "Yan, Koon-Kiu", "Maslov, Sergei"]
  date: 2007
  page-range: 32
  serial-number: { doi: 10.1186/1745-6150-2-32 }
  parent: { type: periodical, title: Biology Direct, volume: 2 }
lynch:
  type: article
  title: The evolutionary fate and consequences of duplicate genes
  author: ["Lynch, M.", "Conery, J. S."]
  date: 2000
  page-range: 1151-1155
  parent: { type: periodical, title: Science, volume: 290 }
nee:
  type: article
  title: The reconstructed evolutionary process
  author: ["Nee, Sean", "May, Robert M.", "Harvey, Paul H."]
  date: 1994
  page-range: 305-311
  parent: { type: periodical, title: Philosophical Transactions of the Royal Society B, volume: 344 }
diamond:
  type: article
  title: Sensitive protein alignments at tree-of-life scale using DIAMOND
  author: ["Buchfink, B.", "Reuter, K.", "Drost, H.-G."]
  date: 2021
  page-range: 366-368
  parent: { type: periodical, title: Nature Methods, volume: 18 }
blast:
  type: article
  title: "BLAST+: architecture and applications"
  author: ["Camacho, C.", "Coulouris, G.", "Avagyan, V.", "Ma, N.", "Papadopoulos, J.", "Bealer, K.", "Madden, T. L."]
  date: 2009
  page-range: 421
  parent: { type: periodical, title: BMC Bioinformatics, volume: 10 }
smith:
  type: article
  title: Identification of common molecular subsequences
  author: ["Smith, T. F.", "Waterman, M. S."]
  date: 1981
  page-range: 195-197
  parent: { type: periodical, title: Journal of Molecular Biology, volume: 147 }
ygob:
  type: article
  title: "The Yeast Gene Order Browser: combining curated homology and syntenic context reveals gene fate in polyploid species"
  author: ["Byrne, K. P.", "Wolfe, K. H."]
  date: 2005
  page-range: 1456-1461
  parent: { type: periodical, title: Genome Research, volume: 15 }
ohnologs:
  type: article
  title: "OHNOLOGS v2: a comprehensive resource for the genes retained from whole genome duplication in vertebrates"
  author: ["Singh, P. P.", "Isambert, H."]
  date: 2020
  page-range: D724-D730
  parent: { type: periodical, title: Nucleic Acids Research, volume: 48 }
giaever:
  type: article
  title: Functional profiling of the Saccharomyces cerevisiae genome
  author: ["Giaever, G.", "Chu, A. M.", "Ni, L.", "Connelly, C.", "Riles, L.", "Véronneau, S.", "Dow, S."] # of more; the style prints the first
  date: 2002
  page-range: 387-391
  parent: { type: periodical, title: Nature, volume: 418 }
paule:
  type: article
  title: Consensus values and weighting factors
  author: ["Paule, R. C.", "Mandel, J."]
  date: 1982
  page-range: 377-385
  parent: { type: periodical, title: Journal of Research of the National Bureau of Standards, volume: 87 }
lg:
  type: article
  title: An improved general amino acid replacement matrix
  author: ["Le, S. Q.", "Gascuel, O."]
  date: 2008
  page-range: 1307-1320
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 25 }
profiles:
  type: article
  title: Empirical profile mixture models for phylogenetic reconstruction
  author: ["Le, S. Q.", "Gascuel, O.", "Lartillot, N."]
  date: 2008
  page-range: 2317-2323
  parent: { type: periodical, title: Bioinformatics, volume: 24 }
iqtree:
  type: article
  title: "IQ-TREE 2: new models and efficient methods for phylogenetic inference in the genomic era"
  author: ["Minh, B. Q.", "Schmidt, H. A.", "Chernomor, O.", "Schrempf, D.", "Woodhams, M. D.", "von Haeseler, A.", "Lanfear, R."]
  date: 2020
  page-range: 1530-1534
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 37 }
louca:
  type: article
  title: Extant timetrees are consistent with a myriad of diversification histories
  author: ["Louca, S.", "Pennell, M. W."]
  date: 2020
  page-range: 502-505
  parent: { type: periodical, title: Nature, volume: 580 }
mcscanx:
  type: article
  title: "MCScanX: a toolkit for detection and evolutionary analysis of gene synteny and collinearity"
  author: ["Wang, Yupeng", "Tang, Haibao", "DeBarry, Jeremy D.", "Tan, Xu", "Li, Jingping", "Wang, Xiyin", "Lee, Tae-ho", "Jin, Huizhe", "Marler, Barry", "Guo, Hui", "Kissinger, Jessica C.", "Paterson, Andrew H."]
  date: 2012
  page-range: e49
  parent: { type: periodical, title: Nucleic Acids Research, volume: 40 }
yang:
  type: article
  title: Estimating synonymous and nonsynonymous substitution rates under realistic evolutionary models
  author: ["Yang, Ziheng", "Nielsen, Rasmus"]
  date: 2000
  page-range: 32-43
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 17 }
treangen:
  type: article
  title: Horizontal transfer, not duplication, drives the expansion of protein families in prokaryotes
  author: ["Treangen, T. J.", "Rocha, E. P. C."]
  date: 2011
  page-range: e1001284
  parent: { type: periodical, title: PLoS Genetics, volume: 7 }
hahn:
  type: article
  title: Estimating the tempo and mode of gene family evolution from comparative genomic data
  author: ["Hahn, M. W.", "De Bie, T.", "Stajich, J. E.", "Nguyen, C.", "Cristianini, N."]
  date: 2005
  page-range: 1153-1160
  parent: { type: periodical, title: Genome Research, volume: 15 }
cafe:
  type: article
  title: CAFE 5 models variation in evolutionary rates among gene families
  author: ["Mendes, F. K.", "Vanderpool, D.", "Fulton, B.", "Hahn, M. W."]
  date: 2020
  page-range: 5516-5518
  parent: { type: periodical, title: Bioinformatics, volume: 36 }
han:
  type: article
  title: Estimating gene gain and loss rates in the presence of error in genome assembly and annotation using CAFE 3
  author: ["Han, M. V.", "Thomas, G. W. C.", "Lugo-Martinez, J.", "Hahn, M. W."]
  date: 2013
  page-range: 1987-1997
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 30 }
rabier:
  type: article
  title: "Detecting and locating whole genome duplications on a phylogeny: a probabilistic approach"
  author: ["Rabier, C.-E.", "Ta, T.", "Ané, C."]
  date: 2014
  page-range: 750-762
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 31 }
alisim:
  type: article
  title: "AliSim: a fast and versatile phylogenetic sequence simulator for the genomic era"
  author: ["Ly-Trong, N.", "Naser-Khdour, S.", "Lanfear, R.", "Minh, B. Q."]
  date: 2022
  page-range: msac092
  parent: { type: periodical, title: Molecular Biology and Evolution, volume: 39 }
